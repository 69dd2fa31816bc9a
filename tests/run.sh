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
broken=0

# One project at a time: several of them start servers, and tests of a timeout need the cores to themselves.
for project in tests/*.Tests; do
  name=$(basename "$project")
  if ! dotnet test "$project" --configuration Release --no-build --blame-hang-timeout 5m --blame-hang-dump-type none \
    --results-directory "$results" --logger "trx;LogFileName=$name.trx" "$@"; then
    # A test host that crashed or hung reports no failed test, and must still count as a failure.
    grep -qs '<UnitTestResult .*outcome="Failed"' "$results/$name.trx" || broken=$((broken + 1))
  fi
done

count() { cat "$results"/*.trx | grep -c "<UnitTestResult .*outcome=\"$1\"" || true; }
passed=$(count Passed)
failed=$(($(count '[A-Za-z]*') - passed + broken))
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
