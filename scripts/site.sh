# Sourced by build.sh: the steps from the Rust source to dist/.

GENERATED=www/generated

build_wasm() {
  need_wasm_target
  need_wasm_bindgen
  local profile="${OFFPATH_PROFILE:-wasm}" compiled stamp linker=() wrapper=""
  say "Building the wasm"
  [ "$profile" != wasm ] || { linker=(-- -C link-arg=--emit-relocs); wrapper="$PWD/scripts/hot-path/rustc.sh"; }
  # With the rlib beside it, cargo would skip link-time optimisation.
  RUSTC_WORKSPACE_WRAPPER="$wrapper" with_wasm_rust cargo rustc --locked --lib --crate-type cdylib \
    --no-default-features --target "$WASM_TARGET" --profile "$profile" ${linker[@]+"${linker[@]}"}
  compiled="$(wasm_target_dir)/$WASM_TARGET/${profile/#dev/debug}/offpath.wasm"
  stamp="$(cat "$compiled" scripts/site.sh scripts/symbols.ts scripts/split/* | cksum)"
  [ "$stamp" != "$(cat "$GENERATED/stamp" 2>/dev/null)" ] || return 0
  rm -f "$GENERATED/stamp"
  # The split finds functions by the names that the linker gave them.
  wasm-bindgen "$compiled" --target web --omit-default-module-path ${linker:+--no-demangle} --out-dir "$GENERATED"
  [ "$profile" != wasm ] || say "Splitting and optimising the wasm"
  npx tsx scripts/split/main.ts ${linker:+"$compiled"}
  echo "$stamp" >"$GENERATED/stamp"
}

# The page, the embed and the library, with the types that the schema gives.
build_library() {
  need_node_modules
  build_wasm
  say "Building the page and the library"
  npx tsx scripts/generate.ts
  npx tsx scripts/types.ts
  npx vite build --logLevel warn
  npx tsc --project www/lib/tsconfig.json
  npx tsx scripts/finish-declarations.ts
  cp "$GENERATED/schema.json" dist/
  # The bundler lists the licence of the font's package, but not that of the font.
  { printf '\n## The Arimo font\n\n'; cat node_modules/@expo-google-fonts/arimo/LICENSE_FONT; } >>dist/licences.md
  npx tsx scripts/offline.ts
}

build_manual() {
  say "Building the manual"
  npx vitepress build docs
  npx tsx scripts/offline.ts
}

# The page does not wait for the manual.
serve() {
  build_library
  build_manual >/dev/null &
  npx vite preview --host 127.0.0.1 --port "${1:-8000}"
}
