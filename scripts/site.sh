# Sourced by build.sh: the steps from the Rust source to dist/.

GENERATED=www/generated

build_wasm() {
  need_wasm_target
  need_wasm_bindgen
  local profile="${OFFPATH_PROFILE:-wasm}" compiled stamp
  say "Building the wasm"
  # With the rlib beside it, cargo would skip link-time optimisation.
  with_wasm_rust cargo rustc --locked --lib --crate-type cdylib --no-default-features --target "$WASM_TARGET" \
    --profile "$profile"
  compiled="$(wasm_target_dir)/$WASM_TARGET/${profile/#dev/debug}/offpath.wasm"
  stamp="$(cat "$compiled" scripts/site.sh | cksum)"
  [ "$stamp" != "$(cat "$GENERATED/stamp" 2>/dev/null)" ] || return 0
  rm -f "$GENERATED/stamp"
  wasm-bindgen "$compiled" --target web --omit-default-module-path --out-dir "$GENERATED"
  if [ "$profile" = wasm ]; then
    say "Optimising the wasm"
    # In the order of their names, like functions are neighbours, and gzip well.
    npx wasm-opt -O2 --reorder-functions-by-name --strip-debug --strip-producers \
      "$GENERATED/offpath_bg.wasm" -o "$GENERATED/offpath_bg.wasm"
  fi
  echo "$stamp" >"$GENERATED/stamp"
}

# The page, the embed and the library, with the types that the schema gives.
build_library() {
  need_node_modules
  build_wasm
  say "Building the page and the library"
  npx tsx scripts/generate.ts
  npx vite build --logLevel warn
  npx tsc --project www/lib/tsconfig.json
  npx tsx scripts/finish-declarations.ts
  cp "$GENERATED/schema.json" dist/
}

build_manual() {
  say "Building the manual"
  npx vitepress build docs
}

# The page does not wait for the manual.
serve() {
  build_library
  build_manual >/dev/null &
  npx vite preview --host 127.0.0.1 --port "${1:-8000}"
}
