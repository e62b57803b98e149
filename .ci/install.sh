#!/usr/bin/env bash
# Installs the committed package in each documented way, outside the checkout, and uses it: npm can exit 0 and
# still leave no working command.
set -euo pipefail
repo=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# Enough rows for worker threads, with one bad cell at the end.
{ echo id,code; seq 400000 | sed 's/$/,AB/'; echo x,AB; } >data.csv
printf 'id: integer\ncode: {type: string, pattern: "[A-Z]+"}\n' >schema.yaml

works() {
  local status=0
  "$2" "$work/data.csv" -s "$work/schema.yaml" --threads 2 >"$work/out.txt" || status=$?
  [ "$status" = 1 ] && grep -q 'data.csv:400002:1' "$work/out.txt" || { echo "FAILED: $1"; exit 1; }
  echo "ok: $1"
}
project() { mkdir "$work/$1" && cd "$work/$1" && echo '{"type": "module"}' >package.json; }

git clone -q "$repo" clone
tarball=$work/clone/$(cd clone && npm pack --loglevel=error)

project tarball
npm install --silent "$tarball"
works "npm install of the tarball" node_modules/.bin/csvcheck
cat >use.ts <<'TS'
import { check, type FileReport, formatReport, isa, loadSchema } from "csvcheck";
const report: FileReport = await check("../data.csv", loadSchema("../schema.yaml"), { threads: 2 });
if (report.errors !== 1 || !isa("1", "int") || !formatReport(report).includes("400002")) throw new Error("wrong");
TS
"$repo/node_modules/.bin/tsc" --strict --module nodenext --target es2023 use.ts
node use.js
echo "ok: the library and its declarations"

cp "$work/clone/fixtures/types/rows.ts" .
cp -r "$repo/node_modules/zod" node_modules/
cat >read.ts <<'TS'
import { readRows } from "csvcheck";
import * as z from "zod";
let sum = 0;
for await (const { id } of readRows("../data.csv", { id: "integer" }, { invalid: "skip" })) sum += id;
for await (const { id } of readRows("../data.csv", z.object({ id: z.int().max(3) }), { invalid: "skip" })) sum -= id;
if (sum !== (400000 * 400001) / 2 - 6) throw new Error("wrong");
TS
"$repo/node_modules/.bin/tsc" --strict --module nodenext --target es2023 rows.ts read.ts
node read.js
echo "ok: typed rows, under a literal schema and under zod"

project git
npm install --silent "git+file://$repo"
works "npm install from git" node_modules/.bin/csvcheck

npm install --silent --global --prefix "$work/global" "git+file://$repo"
works "npm install -g from git" "$work/global/bin/csvcheck"
