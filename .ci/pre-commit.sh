#!/usr/bin/env bash
# Makes real commits in a scratch repository whose hook pre-commit installs from this one.
set -euo pipefail
repo=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export PRE_COMMIT_HOME=$work/cache

git init -q "$work/project"
cd "$work/project"
git config user.name csvcheck
git config user.email csvcheck@example.invalid
cat >.pre-commit-config.yaml <<YAML
repos:
  - repo: $repo
    rev: $(git -C "$repo" rev-parse HEAD)
    hooks:
      - id: csvcheck
YAML
pre-commit install >/dev/null

commit() { git add -A && git commit -qm change >"$work/log" 2>&1; }
fail() { cat "$work/log"; echo "FAILED: $1"; exit 1; }
passes() { commit && grep -q 'csvcheck.*Passed' "$work/log" || fail "$1"; echo "ok: $1"; }
stopped() { ! commit && grep -q "$2" "$work/log" || fail "$1"; git reset -q --hard; echo "ok: $1"; }

echo '{}' >package.json
passes "unrelated JSON is committed, with no config"

echo '{"files": {"*.csv": "schema.json"}}' >csvcheck.json
echo '{"id": "integer"}' >schema.json
printf 'id\n1\n20\n' >data.csv
passes "good data is committed"

printf 'id\n1\nx\n' >data.csv
stopped "bad data is stopped" 'data.csv:3:1'

echo '{"id": {"type": "integer", "max": 10}}' >schema.json
stopped "a schema change that breaks old data is stopped" 'error\[range\]'
