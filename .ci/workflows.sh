#!/usr/bin/env bash
# Lints the GitHub workflows and the shell scripts. Debian 12 has no actionlint, so the tools come from conda-forge.
set -euo pipefail
if ! command -v micromamba >/dev/null; then
  echo "skipped: actionlint and shellcheck, which need micromamba to install them"
  exit 0
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Exact versions, so that a new rule elsewhere cannot fail this run.
micromamba create -q -y -p "$work/tools" -c conda-forge actionlint=1.7.12 shellcheck=0.11.0
PATH=$work/tools/bin:$PATH
actionlint .github/workflows/*.yml
shellcheck --severity=warning .ci/run .ci/*.sh scripts/*.sh
echo "ok: actionlint and shellcheck"
