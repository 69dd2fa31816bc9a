# Sourced by the scripts beside it: finds a tool, or installs it where the system has apt.
PATH="$PATH:/usr/sbin"

install_package() {
  command -v apt-get >/dev/null || return 1
  local sudo=()
  [ "$(id -u)" -eq 0 ] || sudo=(sudo)
  echo "Installing $*"
  "${sudo[@]}" apt-get update -qq && "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

# need COMMAND PACKAGE
need() {
  command -v "$1" >/dev/null || install_package "$2" || {
    echo "The tests need $1, which is not on PATH. Install $2 and run this again." >&2
    return 1
  }
}

# Call it after a Release build: where apt has no Chromium, the browser tests' Playwright fetches its own.
need_chromium() {
  local name driver=tests/Browser.Tests/bin/Release/net10.0/.playwright
  for name in "${CHROMIUM:-chromium}" chromium-headless-shell chromium-browser google-chrome google-chrome-stable; do
    command -v "$name" >/dev/null && return
  done
  install_package chromium-headless-shell || install_package chromium || "$driver"/node/*/node "$driver/package/cli.js" install --with-deps chromium
}
