#!/usr/bin/env bash
# Kills and cuts off the nodes of a cluster under writers, and fails if an acknowledged write is lost or doubled. See docs/cluster.md.
# Usage: tests/chaos.sh [rounds] [minutes], for each of SQLite and PostgreSQL. The default is 1,000 rounds within 240 minutes.
set -euo pipefail
cd "$(dirname "$0")/.."

dotnet build tests/State.Tests --configuration Release --nologo --verbosity quiet -p:RunAnalyzers=false >&2
tests/precompile.sh
for database in sqlite postgres; do
  dotnet tests/State.Tests/bin/Release/net10.0/ActorReactive.State.Tests.dll "$database" "${1:-1000}" "${2:-240}"
done
