type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

const BLOCK = 1024;

/** Numbers gathered as rows stream past. They wait in a block of one type, as writing to many types in one place is slow. */
export class Column<Values extends Numbers> {
  readonly #Type: new (
    length: number,
  ) => Values;
  readonly #open = new Float64Array(BLOCK);
  readonly #blocks: Values[] = [];
  length = 0;

  constructor(Type: new (length: number) => Values) {
    this.#Type = Type;
  }

  push(value: number): void {
    this.#open[this.length++ % BLOCK] = value;
    if (this.length % BLOCK > 0) return;
    const block = new this.#Type(BLOCK);
    block.set(this.#open);
    this.#blocks.push(block);
  }

  /** Leaves the column empty. */
  take(): Values {
    const values = new this.#Type(this.length);
    values.set(this.#open.subarray(0, this.length % BLOCK), BLOCK * this.#blocks.length);
    for (const [at, block] of this.#blocks.splice(0).entries()) values.set(block, BLOCK * at);
    this.length = 0;
    return values;
  }
}

/** Texts joined in blocks. A million separate strings would cost three times the memory, and slow the collector. */
export class TextColumn {
  readonly #blocks: { text: string; ends: Uint32Array }[] = [];
  readonly #open: string[] = [];

  push(text: string): void {
    if (this.#open.push(text) < BLOCK) return;
    const ends = new Uint32Array(BLOCK + 1);
    for (let at = 0; at < BLOCK; at++) ends[at + 1] = ends[at] + this.#open[at].length;
    this.#blocks.push({ text: this.#open.splice(0).join(''), ends });
  }

  /** Empty for -1. */
  at(place: number): string {
    if (place < 0) return '';
    const within = place % BLOCK;
    const block = this.#blocks[(place - within) / BLOCK];
    return block ? block.text.slice(block.ends[within], block.ends[within + 1]) : this.#open[within];
  }
}

/** Numbers the distinct keys from 0, in the order first seen. Keys are whole numbers, and NaN or a negative one gets -1. */
export function numberKeys(keys: ArrayLike<number>): { of: Int32Array; distinct: Float64Array } {
  // An open hash table of numbers + 1, since a Map of a million large keys is ten times slower.
  const shift = Math.clz32(keys.length + 1) - 1;
  const slots = new Int32Array(2 ** (32 - shift));
  const [of, distinct] = [new Int32Array(keys.length).fill(-1), new Float64Array(keys.length)];
  let count = 0;
  for (let at = 0; at < keys.length; at++) {
    const key = keys[at];
    if (!(key >= 0)) continue;
    let slot = Math.imul(key ^ Math.imul(key / 2 ** 18, 0x85ebca6b), 0x9e3779b1) >>> shift;
    while (slots[slot] !== 0 && distinct[slots[slot] - 1] !== key) slot = (slot + 1) % slots.length;
    if (slots[slot] === 0) {
      distinct[count] = key;
      slots[slot] = ++count;
    }
    of[at] = slots[slot] - 1;
  }
  return { of, distinct: distinct.slice(0, count) };
}
