#!/usr/bin/env bash
# Builds everything, installs what the tests need, runs them, and ends with "N passed, N failed".
# Arguments go to `dotnet test`, as in: tests/run.sh --filter Typing
set -euo pipefail
cd "$(dirname "$0")/.."
source tests/install.sh

dotnet build ActorReactive.sln --configuration Release
need_chromium
need nginx nginx-light
compgen -G '/usr/lib/postgresql/*/bin/initdb' >/dev/null || need initdb postgresql

results=$(mktemp -d)
trap 'rm -rf "$results"' EXIT

# The tests start a hundred short-lived processes. Eager optimising by the JIT, and spinning while idle, would cost them more than they gain.
export DOTNET_TieredPGO=0 DOTNET_TC_CallCountThreshold=400 DOTNET_ThreadPool_UnfairSemaphoreSpinLimit=0

run_projects() {
  local name
  for name in "$@"; do
    if ! dotnet test "tests/$name" --configuration Release --no-build --blame-hang-timeout 6m --blame-hang-dump-type none \
      --results-directory "$results" --logger "trx;LogFileName=$name.trx" ${arguments[@]+"${arguments[@]}"} >"$results/$name.log" 2>&1; then
      # A test host that crashed or hung reports no failed test, and must still count as a failure.
      grep -qs '<UnitTestResult .*outcome="Failed"' "$results/$name.trx" || touch "$results/$name.broken"
    fi
    cat "$results/$name.log"
  done
}

# Two lanes, so that one works while the other waits for a browser or for a cluster's timeouts.
arguments=("$@")
run_projects Browser.Tests &
run_projects $(cd tests && ls -d ./*.Tests | cut -c3- | grep -v Browser.Tests)
wait

count() { cat "$results"/*.trx | grep -c "<UnitTestResult .*outcome=\"$1\"" || true; }
passed=$(count Passed)
failed=$(($(count '[A-Za-z]*') - passed + $(find "$results" -name '*.broken' | wc -l)))
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
