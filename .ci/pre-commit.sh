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

# Read as flags, the second name would be "--schema ales.csv".
for name in -old.csv -sales.csv; do
  printf 'id\nx\n' >"./$name"
  stopped "bad data in $name is stopped" ".*$name:2:1"
  printf 'id\n1\n' >"./$name"
  passes "good data in $name is committed"
done

mkdir pkg
echo '{"files": {"*.csv": "schema.json"}}' >pkg/csvcheck.json
echo '{"day": "date"}' >pkg/schema.json
printf 'day\n2026-01-31\n' >pkg/days.csv
passes "good data under a config in a subfolder is committed"

printf 'day\nsoon\n' >pkg/days.csv
stopped "bad data under a config in a subfolder is stopped" 'pkg/days.csv:2:1'

echo '{"day": "integer"}' >pkg/schema.json
stopped "a schema change in the subfolder rechecks its data" 'pkg/days.csv:2:1'

mkdir -p .github/workflows
printf 'on: push\njobs: {}\n' >.github/workflows/datapackage.yml
passes "a workflow called datapackage.yml is committed"

echo '        args: [--strict, --format, compact]' >>.pre-commit-config.yaml
printf 'id\n2\n' >./-old.csv
passes "-old.csv is committed after the user's own args"

printf 'id,more\n2,3\n' >./-old.csv
stopped "the user's own args hold for -old.csv" '^-old.csv:1:4: error'

echo '{"files": {"*.csv": "schema.json"}, "requireSchema": true}' >csvcheck.json
echo 'scratch/' >.gitignore
mkdir scratch new
printf 'a\n1\n' >scratch/notes.csv
passes "requireSchema passes over what git ignores"

printf 'a\n1\n' >new/table.csv
stopped "a new file with no schema is stopped" 'error\[no-schema\]'

sed -i 's/id: csvcheck$/id: csvcheck-fix/; /args:/d' .pre-commit-config.yaml
passes "the config with csvcheck-fix is committed"

printf 'id\r\n 3 \r\n4\r\n\r\n' >data.csv
! commit && grep -q 'files were modified by this hook' "$work/log" || fail "csvcheck-fix stops a commit that it mends"
[ "$(cat data.csv)" = "$(printf 'id\r\n3\r\n4\r\n')" ] || fail "csvcheck-fix mends the file"
echo "ok: csvcheck-fix stops a commit, and mends the file"
passes "the mended file is committed the second time"
git show HEAD:data.csv | cmp - data.csv || fail "the commit has the mended file"

printf 'id\n 3\nx\n' >data.csv
stopped "what csvcheck-fix cannot mend is stopped" 'data.csv:3:1'
