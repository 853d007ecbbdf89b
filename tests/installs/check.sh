#!/usr/bin/env bash
# Installs offpath in six ways, outside the checkout, and runs one scenario from each. All must give the same
# metrics. It needs dist/ and the wheel, so run it as `./build.sh test installs`.
set -euo pipefail
cd "$(dirname "$0")/../.."
source scripts/setup.sh

checkout="$PWD"
fixtures="$checkout/tests/installs"
work="$(mktemp -d)"
trap 'rm -rf "$work"' EXIT

# What is checked here is that all the files are there, so the crate is compiled as quickly as it can be.
wheels="${CARGO_TARGET_DIR:-$checkout/target}/wheels"
builds="${CARGO_TARGET_DIR:-$checkout/target}/installs"
export CARGO_PROFILE_DEV_OPT_LEVEL=0 CARGO_PROFILE_DEV_DEBUG=false CARGO_INCREMENTAL=0 OFFPATH_PROFILE=dev
export npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true npm_config_loglevel=error

# A repository of the files as they are now, committed or not.
snapshot() {
  mkdir "$work/offpath"
  git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -T - -c | tar -xm -C "$work/offpath"
  git -C "$work/offpath" init -q
  git -C "$work/offpath" add -A
  git -C "$work/offpath" -c user.name=offpath -c user.email=offpath@example.org -c commit.gpgsign=false commit -qm Snapshot
}

# Makes a user's project from a fixture, and goes there.
project() {
  cp -r "$fixtures/$1" "$work/$2"
  cp "$fixtures/scenario.json" "$work/$2"
  cd "$work/$2"
}

# Reads a report, and compares its metrics with those of the first one.
same_metrics() {
  node "$fixtures/compare.mjs" "$work/first-report.json"
  echo "ok: $1"
}

from_cargo_install() {
  cargo install --quiet --debug --locked --git "file://$work/offpath" --root "$work/cargo-root" offpath
  "$work/cargo-root/bin/offpath" run "$fixtures/scenario.json" --json | same_metrics "cargo install --git"
}

from_cargo_package() {
  cargo package --quiet --no-verify --locked --manifest-path "$work/offpath/Cargo.toml" --target-dir "$work/packed"
  mkdir "$work/unpacked"
  tar -xzf "$work"/packed/package/offpath-*.crate -C "$work/unpacked" --strip-components 1
  project crate crate-user
  mv Cargo.toml.in Cargo.toml
  cp "$work/unpacked/Cargo.lock" .
  cp -r "$work/unpacked/examples" .
  for example in "$checkout"/tests/released/0.1.0/examples/*.rs; do cp "$example" "examples/released_${example##*/}"; done
  cargo run --quiet | same_metrics "cargo package"
  # The examples add a strategy and a cache policy; here they do so from another crate, as do those of 0.1.0.
  cargo build --quiet --examples
  for example in examples/*.rs; do cargo run --quiet --example "$(basename "$example" .rs)"; done
}

from_npm_pack() {
  mkdir "$work/packing"
  cp -r "$work"/offpath/{README.md,CREDITS.md,LICENSE-*,package.json} "$checkout/dist" "$work/packing"
  # dist/ is built already, and some releases of npm run `prepare` whatever they are told.
  (cd "$work/packing" && npm pkg delete scripts.prepare && npm pack --silent --pack-destination "$work" >/dev/null)

  project node node-user
  npm install --silent "$work"/offpath-*.tgz
  node main.mjs | same_metrics "npm pack, in Node"
  "$checkout/node_modules/.bin/tsc" --project .
  echo "ok: npm pack, the types"

  project vite vite-user
  npm install --silent "$work"/offpath-*.tgz
  cd "$checkout"
  npx tsx "$fixtures/open-vite-app.ts" "$work/vite-user" build | same_metrics "npm pack, in a built Vite app"
  npx tsx "$fixtures/open-vite-app.ts" "$work/vite-user" dev | same_metrics "npm pack, in Vite's development server"
}

from_npm_git() {
  project node git-user
  npm install "git+file://$work/offpath" >/dev/null
  node main.mjs | same_metrics "npm install from git"
}

# The environment is new, so it has none of the optional packages; and any call of Node.js fails.
with_pip() {
  local way="$1" environment="$work/pip-$2"
  python3 -m venv --without-pip "$environment"
  for tool in node npm npx; do ln -s "$(type -P false)" "$environment/bin/$tool"; done
  cd "$work"
  PATH="$environment/bin:$PATH" "$PYTHON_TOOLS/pip" --python "$environment/bin/python" install --quiet \
    --disable-pip-version-check --root-user-action ignore "${@:3}"
  "$environment/bin/python" "$fixtures/main.py" "$fixtures/scenario.json" | same_metrics "$way, imported"
  "$environment/bin/offpath" run "$fixtures/scenario.json" --json | same_metrics "$way, the command"
}

from_pip_wheel() { with_pip "pip install of the wheel" wheel "$wheels"/offpath-*-abi3-*.whl; }

from_pip_git() {
  MATURIN_PEP517_ARGS="--profile dev --compression-level 1" with_pip "pip install from git" git "git+file://$work/offpath"
}

try() {
  for way in "$@"; do
    # A cdylib's files carry no hash, so cargo can take one copy of the crate for another. Each way therefore has a
    # folder of its own, in which only the dependencies count as built.
    export CARGO_TARGET_DIR="$builds/$way"
    mkdir -p "$CARGO_TARGET_DIR"
    find "$CARGO_TARGET_DIR" -path '*/.fingerprint/offpath-*' -prune -exec rm -r {} +
    ("from_$way")
  done
}

snapshot
if [ $# -gt 0 ]; then
  try "$@"
else
  # The first way gives the report that the others must match. Compiling keeps one core busy, so they go in pairs.
  try pip_wheel
  try npm_git npm_pack pip_git &
  first=$!
  try cargo_install cargo_package &
  failed=0
  wait $! || failed=1
  wait "$first" || failed=1
  exit "$failed"
fi
