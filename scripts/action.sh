#!/usr/bin/env bash
# The GitHub Action's one step. See action.yml for the variables.
set -euo pipefail

[ -f "$GITHUB_ACTION_PATH/dist/bundle/cli.js" ] || node "$GITHUB_ACTION_PATH/scripts/prepare.js"

args=(--format github)
[ -z "$CSVCHECK_SCHEMA" ] || args+=(--schema "$CSVCHECK_SCHEMA")
[ -z "$CSVCHECK_CONFIG" ] || args+=(--config "$CSVCHECK_CONFIG")
set -f
for flag in $CSVCHECK_ARGS; do args+=("$flag"); done
args+=(--)
while IFS= read -r file; do
  [ -z "$file" ] || args+=("$file")
done <<<"$CSVCHECK_FILES"

exec node "$GITHUB_ACTION_PATH/bin/csvcheck.cjs" "${args[@]}"
