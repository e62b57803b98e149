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

# The README's own words, so that it cannot drift from what is tried.
readme() { grep -oP -m1 "$1" "$repo/README.md" || { echo "FAILED: the README has no $1" >&2; exit 1; }; }
quietly() { bash -ec "$1" >"$work/log" 2>&1 || { cat "$work/log"; echo "FAILED: $1"; exit 1; }; }
from_clone=$(readme '^npm install -g .*?(?= +#)')
from_git=$(readme '(?<=`)npm install -g [^`]*git\+[^`]*')
grep -qF -- "- $from_git" "$repo/docs/hooks-and-ci.md" || { echo "FAILED: the GitLab recipe installs otherwise"; exit 1; }
export CSVCHECK_GIT_URL=file://$repo npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true

# Exact versions, so that no release elsewhere can fail this run.
arch=$(node -p process.arch)
project tools
quietly "npm install --ignore-scripts node-linux-$arch@26.15.1 npm10@npm:npm@10.9.11 npm11@npm:npm@11.21.3 \
  npm12@npm:npm@12.2.3 @pnpm/exe.linux-$arch@12.29.0 @yarnpkg/cli-dist@4.18.1 \
  @oven/bun-linux-${arch/arm64/aarch64}@1.5.0 lint-staged@16.4.0"
tools=$PWD/node_modules
for version in 10 11 12; do mkdir "$version" && ln -s "$tools/npm$version/bin/npm-cli.js" "$version/npm"; done
ln -s "$tools/node-linux-$arch/bin/node" 12/node
mkdir others
ln -s "$tools"/@pnpm/exe.*/pnpm "$tools"/@oven/*/bin/bun others/
ln -s "$tools/@yarnpkg/cli-dist/bin/yarn.js" others/yarn
PATH=$work/tools/others:$PATH

# Runs a command with that npm on the PATH. npm 12 comes with the current Node.
under() { PATH=$work/tools/$1:$PATH "${@:2}"; }
globally() {
  npm_config_prefix=$work/$1 quietly "$2"
  works "$2, with npm $(npm -v) on Node $(node -v)" "$work/$1/bin/csvcheck"
}

git clone -q "$repo" "$work/clone"
cd "$work/clone"
# An engine warning becomes a failure.
npm_config_engine_strict=true under 10 globally clone-10 "$from_clone"
tarball=$work/$(echo csvcheck-*.tgz)
mv csvcheck-*.tgz "$work"
under 12 globally clone-12 "$from_clone"
under 12 node "$repo/.ci/smoke.js" "$work/clone-12/bin/csvcheck"
node "$repo/.ci/smoke.js" "$work/clone-10/bin/csvcheck"

cd "$work"
under 11 globally git-11 "$from_git"
under 12 globally git-12 "$from_git"

in_project() {
  project "$1"
  cp "$tarball" .
  local command
  command=$(readme "(?<=\`)$2 \w+ -D [^\`]*")
  quietly "$command"
}
for manager in pnpm bun; do
  in_project "$manager" "$manager"
  works "$manager" node_modules/.bin/csvcheck
done
# Yarn keeps the package in a zip file, and takes a new lock file under CI for a mistake.
YARN_ENABLE_IMMUTABLE_INSTALLS=false YARN_ENABLE_TELEMETRY=0 YARN_GLOBAL_FOLDER=$work/yarn-cache in_project yarn yarn
through_yarn() { YARN_GLOBAL_FOLDER=$work/yarn-cache yarn csvcheck "$@"; }
works yarn through_yarn
for version in 12 11 10; do
  under "$version" in_project "npm-$version" npm
  under "$version" works "the tarball, with npm $version" node_modules/.bin/csvcheck
done
PATH=$PWD/node_modules/.bin:$PATH bash "$repo/.ci/lint-staged.sh" "$tools/lint-staged/bin/lint-staged.js"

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
under 10 quietly "${from_git/ -g/}"
works "an install from git into a project, with npm 10" node_modules/.bin/csvcheck

# Bun alone builds the package where it lands, inside node_modules.
project git-bun
BUN_INSTALL_CACHE_DIR=$work/bun-cache quietly "bun add -D --trust git+$CSVCHECK_GIT_URL"
works "an install from git, with Bun" node_modules/.bin/csvcheck
