#!/usr/bin/env bash
# Builds everything for run.sh, and meanwhile installs the browsers and servers that the tests need.
set -euo pipefail
cd "$(dirname "$0")/.."
source tests/install.sh
source tests/runtime.sh

# The compiler asks for the server collector, which only pays with many cores.
DOTNET_gcServer=0 DOTNET_gcConcurrent=0 DOTNET_GCgen0size=4000000 dotnet build ActorReactive.sln --configuration Release --tl:off &
build=$!
trap wait EXIT

tools=(nginx nginx-light firefox-esr firefox-esr WebKitWebDriver webkit2gtk-driver xvfb-run xvfb xauth xauth)
compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || tools+=(initdb postgresql)
need "${tools[@]}"
found_chromium=true
install_chromium || found_chromium=false
wait $build

# Where apt has no Chromium, the browser tests' Playwright fetches its own.
driver=tests/Browser.Tests/bin/Release/net10.0/.playwright
$found_chromium || "$driver"/node/*/node "$driver/package/cli.js" install --with-deps chromium

tests/precompile.sh || echo "The packages could not be precompiled, so the tests will take longer." >&2
