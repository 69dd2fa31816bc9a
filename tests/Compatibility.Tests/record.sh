#!/usr/bin/env bash
# Records the public API of a release in Released/, as reference assemblies: signatures with no code.
# Usage: tests/Compatibility.Tests/record.sh COMMIT
set -euo pipefail
released=$(cd "$(dirname "$0")" && pwd)/Released
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
git -C "$released/../../.." archive "${1:?Name the commit of the release.}" | tar -x -C "$work"
cd "$work"

options=(--configuration Release --verbosity quiet -p:RunAnalyzers=false -p:DebugType=none -p:EmbedAllSources=false)
for api in src/*/PublicAPI.Shipped.txt; do
  library=$(dirname "$api")
  name=$(basename "$library"/*.csproj .csproj)
  dotnet build "$library" "${options[@]}"
  # Once more with no friends, which leaves the internal members out.
  dotnet build "$library" "${options[@]}" --no-dependencies -p:GenerateInternalsVisibleToAttributes=false
  cp "$library/obj/Release/net10.0/ref/$name.dll" "$released"
done
