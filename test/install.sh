#!/usr/bin/env bash
# Checks `npm start`, and both commands installed outside the checkout: from `npm pack`, and from
# the last commit by git URL.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

# llvm-mca-22 gives this 303 cycles.
echo 'imull %eax, %eax' >loop.s
check_report() { [[ $("$@" -mcpu=skylake loop.s) == *'Total Cycles:      303'* ]]; }
check_commands() {
  local request='{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
  check_report "$1/cyclelens"
  local answer
  answer=$({ printf 'Content-Length: %d\r\n\r\n%s' "${#request}" "$request"; sleep 3; } | "$1/cyclelens-lsp" --stdio || true)
  [[ $answer == *inlayHintProvider* ]]
  echo "ok: installed from $2"
}

check_report npm --silent --prefix "$root" start --
mkdir bin
printf '#!/bin/sh\necho "code $*"\n' >bin/code
chmod +x bin/code
[[ $(PATH="$scratch/bin:$PATH" npm --silent --prefix "$root" start) == *--extensionDevelopmentPath=*dot-product.s ]]
echo 'ok: npm start'

(cd "$root" && npm pack --silent --pack-destination "$scratch" >/dev/null)
npm install --silent --global --prefix packed ./cyclelens-*.tgz
check_commands packed/bin 'a tarball'

mkdir project
npm install --silent --prefix project "git+file://$root"
check_commands project/node_modules/.bin 'a git URL'
