// Reads which function or constant refers to which, from the relocations that the linker leaves with --emit-relocs.
// The format is in WebAssembly's tool conventions, "Linking".

/** A function or a constant. */
export interface Item {
  name: string;
  /** Where a constant lies in memory. */
  bytes?: Span;
  /** Its name as an export. */
  exported?: string;
  uses: Item[];
}

export interface Span {
  start: number;
  end: number;
}

const SECTIONS: Record<number, string> = { 7: "export", 10: "code", 11: "data" };
const HEADER_BYTES = 8;
const SYMBOL_TABLE = 8;
const SYMBOL = { function: 0, data: 1, section: 3 };
const UNDEFINED = 0x10;
const EXPLICIT_NAME = 0x40;
const TYPE_RELOCATION = 6;
const RELOCATIONS_WITH_ADDEND = [3, 4, 5, 8, 9, 11, 14, 15, 16, 17, 21, 22, 23, 25];

class Reader {
  constructor(
    private readonly bytes: Uint8Array,
    public at = 0,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  /** LEB128. A signed one is right only if it is not negative. */
  number(): number {
    for (let value = 0, scale = 1; ; scale *= 128) {
      const byte = this.bytes[this.at++] ?? 0;
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  /** Passes a length and so many bytes. */
  span(): Span {
    const length = this.number();
    this.at += length;
    return { start: this.at - length, end: this.at };
  }

  block(): Reader {
    const { start, end } = this.span();
    return new Reader(this.bytes.subarray(start, end));
  }

  text(): string {
    return new TextDecoder().decode(this.block().bytes);
  }

  list<Entry>(read: () => Entry): Entry[] {
    return Array.from({ length: this.number() }, read);
  }
}

function sectionsOf(wasm: Uint8Array): (name: string) => Reader {
  const sections = new Map<string | undefined, Reader>();
  for (const reader = new Reader(wasm, HEADER_BYTES); !reader.isAtEnd; ) {
    const [id, section] = [reader.number(), reader.block()];
    sections.set(id === 0 ? section.text() : SECTIONS[id], section);
  }
  return (name) => {
    const section = sections.get(name);
    if (!section) throw new Error(`the wasm has no section "${name}"; was it linked with --emit-relocs?`);
    return section;
  };
}

/** The module without what is meant for a linker, which binaryen cannot handle. */
export function withoutRelocations(wasm: Uint8Array): Uint8Array {
  const kept = [wasm.subarray(0, HEADER_BYTES)];
  for (const reader = new Reader(wasm, HEADER_BYTES); !reader.isAtEnd; ) {
    const [start, id, section] = [reader.at, reader.number(), reader.block()];
    if (id !== 0 || !/^(linking|reloc\.)/.test(section.text())) kept.push(wasm.subarray(start, reader.at));
  }
  return Buffer.concat(kept);
}

/** wasm-bindgen takes the crate's hash off the names of its exports. */
const asBound = (name: string): string => name.replace(/_[0-9a-f]{16}$/, "");

function symbolTable(linking: Reader): Reader {
  linking.number();
  while (!linking.isAtEnd) {
    const [kind, part] = [linking.number(), linking.block()];
    if (kind === SYMBOL_TABLE) return part;
  }
  throw new Error("the wasm has no symbol table");
}

export function readLinked(wasm: Uint8Array<ArrayBuffer>): Item[] {
  const section = sectionsOf(wasm);
  const [code, data, exports] = [section("code"), section("data"), section("export")];
  const imports = WebAssembly.Module.imports(new WebAssembly.Module(wasm)).filter(({ kind }) => kind === "function");
  const bodies = code.list(() => code.span());
  const segments = data.list(() => {
    const [_flags, _constant, address = 0, _end] = [data.number(), data.number(), data.number(), data.number()];
    return { address, ...data.span() };
  });

  // One function can have several names, so its symbols all refer to one another by way of its body.
  const inCode: [Span, Item][] = [];
  const inData: [Span, Item][] = [];
  const firstSymbols = new Map<number, Item>();
  const table = symbolTable(section("linking"));
  const items = table.list((): Item => {
    const [kind, flags] = [table.number(), table.number()];
    const isDefined = !(flags & UNDEFINED);
    if (kind === SYMBOL.data) {
      const item: Item = { name: table.text(), uses: [] };
      if (!isDefined) return item;
      const [segment, offset, size] = [segments[table.number()], table.number(), table.number()];
      // Zeroed memory has no segment.
      if (!segment || segment.start + offset + size > segment.end) return item;
      item.bytes = { start: segment.address + offset, end: segment.address + offset + size };
      inData.push([{ start: segment.start + offset, end: segment.start + offset + size }, item]);
      return item;
    }
    const index = table.number();
    const hasName = kind !== SYMBOL.section && (isDefined || flags & EXPLICIT_NAME);
    const item: Item = { name: hasName ? asBound(table.text()) : "", uses: [] };
    const body = kind === SYMBOL.function && bodies[index - imports.length];
    if (!body) return item;
    const alias = firstSymbols.get(index);
    alias?.uses.push(item);
    if (alias) item.uses.push(alias);
    else firstSymbols.set(index, item);
    inCode.push([body, item]);
    return item;
  });

  exports.list(() => {
    const [name, kind, index] = [exports.text(), exports.number(), exports.number()];
    const item = kind === SYMBOL.function && firstSymbols.get(index);
    if (item) items.push({ name: "", exported: asBound(name), uses: [item] });
  });
  addUses(section("reloc.CODE"), inCode, items);
  addUses(section("reloc.DATA"), inData, items);
  return items;
}

function addUses(relocations: Reader, owners: [Span, Item][], items: Item[]): void {
  const usedAt = new Map<number, Item | undefined>();
  relocations.number();
  relocations.list(() => {
    const [type, offset, symbol] = [relocations.number(), relocations.number(), relocations.number()];
    if (RELOCATIONS_WITH_ADDEND.includes(type)) relocations.number();
    if (type !== TYPE_RELOCATION) usedAt.set(offset, items[symbol]);
  });
  for (const [{ start, end }, owner] of owners) {
    for (let offset = start; offset < end; offset++) {
      const used = usedAt.get(offset);
      if (used) owner.uses.push(used);
    }
  }
}
