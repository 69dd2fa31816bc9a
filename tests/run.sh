#!/usr/bin/env bash
# Builds everything, installs what the tests need, runs them, and ends with "N passed, N failed".
# Usage: tests/run.sh [--no-build] [arguments of `dotnet test`], as in: tests/run.sh --filter Typing
set -euo pipefail
cd "$(dirname "$0")/.."
if [ "${1:-}" = --no-build ]; then shift; else tests/build.sh; fi
source tests/runtime.sh
PATH="$PATH:/usr/sbin"

# Long parts that run as jobs of their own, and first: a project, and what the full names of the part's tests contain.
# Each project's other tests are one more job, so a test runs once whether or not it is listed.
parts=(
  "Browser.Tests .Cluster."
  "State.Tests ClusterProcessTests"
  "Browser.Tests NewApplicationTests PackageContentTests ServiceLaunchTests"
  "Browser.Tests .Client."
  "Browser.Tests .Engines. .Guest."
)

# One more than there are cores, since a job spends part of its time waiting for a browser or for a cluster's timeouts.
lanes=${TEST_LANES:-$(($(getconf _NPROCESSORS_ONLN) + 1))}
arguments=("$@")
results=$(mktemp -d)
trap 'rm -rf "$results"' EXIT

# Prints a line for each job: its project and its filter.
list_jobs() {
  local part project names name wanted taken
  for part in "${parts[@]}" $(projects); do
    read -r project names <<<"$part"
    wanted=
    for name in $names; do wanted+="|FullyQualifiedName~$name"; done
    taken=$results/$project.taken
    # Tests with this trait are too slow for every run, and have scripts of their own.
    [ -f "$taken" ] || printf '&Speed!=Slow' >"$taken"
    echo "$project ${wanted:+(${wanted#|})}$(cat "$taken")" | sed 's/ &/ /'
    for name in $names; do printf '&FullyQualifiedName!~%s' "$name" >>"$taken"; done
  done
}

# The most source first, as a guess at the slowest, so that the run does not end on one long job.
projects() {
  local folder
  for folder in tests/*.Tests; do
    echo "$(find "$folder" -name obj -prune -o -name '*.cs' -exec cat {} + | wc -l) ${folder#tests/}"
  done | sort -rn | cut -d' ' -f2
}

run_job() {
  local number=$1 project=$2 filter=$3 started=$SECONDS
  local name=$results/$project.$number assembly
  assembly=$(basename tests/"$project"/*.csproj .csproj)
  if ! TEST_JOB=$number dotnet test "tests/$project/bin/Release/net10.0/$assembly.dll" ${filter:+--filter "$filter"} \
    --blame-hang-timeout 6m --blame-hang-dump-type none --results-directory "$results" --logger "trx;LogFileName=$name.trx" \
    ${arguments[@]+"${arguments[@]}"} >"$name.log" 2>&1 </dev/null; then
    # A test host that crashed or hung reports no failed test, and must still count as a failure.
    grep -qs '<UnitTestResult .*outcome="Failed"' "$name.trx" || touch "$name.broken"
  fi
  echo "$project ${filter//FullyQualifiedName/} ran from $started s to $SECONDS s." >>"$name.log"
  cat "$name.log"
}

# Every lane walks the whole list, and runs each job that it is the first to mark.
run_lane() {
  local number=0 project filter
  while read -r project filter; do
    number=$((number + 1))
    if mkdir "$results/$number.started" 2>/dev/null; then
      run_job $number "$project" "$filter"
      touch "$results/$number.ended"
    fi
  done <"$results/jobs"
}

# The caller's arguments may hold a filter, and `dotnet test` takes only one.
if [ $# -eq 0 ]; then list_jobs; else projects; fi >"$results/jobs"
SECONDS=0
for _ in $(seq "$lanes"); do run_lane & done
wait

for project in $(projects); do
  if [ $# -eq 0 ] && ! grep -qs '<UnitTestResult ' "$results/$project".*.trx; then
    echo "$project ran no test. Is it in ActorReactive.sln?"
    compgen -G "$results/$project.*.broken" >/dev/null || touch "$results/$project.broken"
  fi
done

count() { cat "$results"/*.trx | grep -c "<UnitTestResult .*outcome=\"$1\"" || true; }
marked() { find "$results" -name "*.$1" | wc -l; }
passed=$(count Passed)
failed=$(($(count '[A-Za-z]*') - passed + $(marked broken) + $(wc -l <"$results/jobs") - $(marked ended)))
echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
