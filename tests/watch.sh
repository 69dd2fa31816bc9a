#!/usr/bin/env bash
# Edits a new application under `dotnet watch`, and fails unless its open tab changes and keeps its state.
exec "$(dirname "$0")/run.sh" "$@" --filter DotnetWatchTests
