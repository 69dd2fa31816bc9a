# Sourced by the scripts beside it: finds a tool, or installs it where the system has apt.
PATH="$PATH:/usr/sbin"

has() { command -v "$1" >/dev/null; }

install_package() {
  has apt-get || return 1
  local sudo=()
  [ "$(id -u)" -eq 0 ] || sudo=(sudo)
  echo "Installing $*"
  "${sudo[@]}" apt-get update -qq && "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# need COMMAND PACKAGE [COMMAND PACKAGE]...
need() {
  local commands=() packages=()
  while [ $# -gt 0 ]; do
    has "$1" || commands+=("$1") packages+=("$2")
    shift 2
  done
  [ ${#packages[@]} -eq 0 ] || install_package "${packages[@]}" || {
    echo "The tests need ${commands[*]}, not found on PATH. Install ${packages[*]} and run this again." >&2
    return 1
  }
}

has_chromium() {
  local name
  for name in "${CHROMIUM:-chromium}" chromium-headless-shell chromium-browser google-chrome google-chrome-stable; do
    has "$name" && return
  done
  return 1
}

# Fails if there is still no Chromium. The headless shell costs the tests far less CPU than the whole browser does,
# so it is added beside one wherever that needs no password.
install_chromium() {
  if [ -n "${CHROMIUM:-}" ] || has chromium-headless-shell || { has_chromium && [ "$(id -u)" -ne 0 ]; }; then
    has_chromium
  else
    install_package chromium-headless-shell || has_chromium || install_package chromium
  fi
}
