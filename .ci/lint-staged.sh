#!/usr/bin/env bash
# Runs the manual's recipe under the lint-staged that is given, with csvcheck on the PATH.
set -euo pipefail
lint_staged=$1
recipe=$(grep -m1 '^"\*\..*: csvcheck' "$(dirname "$0")/../docs/hooks-and-ci.md")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

git init -q "$work/project"
cd "$work/project"
git config user.name csvcheck
git config user.email csvcheck@example.invalid
echo "$recipe" >.lintstagedrc.yaml
echo '{"files": {"data/*": "schema.jsonc"}}' >csvcheck.json
echo '{"id": "integer"}' >schema.jsonc
mkdir data
printf 'id\n20\n' >data/good.csv
git add -A
git commit -qm start

staged() { git add -A && node "$lint_staged" >"$work/log" 2>&1; }
fail() { cat "$work/log"; echo "FAILED: lint-staged $1"; exit 1; }
stopped() { ! staged && grep -q "$2" "$work/log" || fail "$1"; git reset -q --hard; echo "ok: lint-staged $1"; }

printf 'id\n1\n' >'data/more rows.csv'
echo '{}' >package.json
staged || fail "passes good data and unrelated JSON"
git commit -qm more

for name in a.csv B.CSV c.tsv; do
  printf 'id\nx\n' >"data/$name"
  stopped "stops $name" "$name:2:1"
done
printf 'id\nx\n' | gzip >data/d.csv.gz
stopped "stops d.csv.gz" 'd.csv.gz:2:1'
echo '{"id": {"type": "integer", "max": 10}}' >schema.jsonc
stopped "rechecks the data of schema.jsonc" 'good.csv:2:1'
