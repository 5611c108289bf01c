type Numbers = Float64Array | Float32Array | Int32Array | Uint32Array | Uint8Array;

/** A typed array that grows as rows stream past. */
export class Column<Values extends Numbers> {
  readonly #Type: new (
    length: number,
  ) => Values;
  #values: Values;
  length = 0;

  constructor(Type: new (length: number) => Values) {
    this.#Type = Type;
    this.#values = new Type(256);
  }

  push(value: number): void {
    if (this.length === this.#values.length) {
      const longer = new this.#Type(2 * this.length);
      longer.set(this.#values);
      this.#values = longer;
    }
    this.#values[this.length++] = value;
  }

  at(place: number): number {
    return this.#values[place];
  }

  values(): Values {
    return this.#values.subarray(0, this.length) as Values;
  }
}

const TEXTS_A_BLOCK = 1024;

/** Texts joined in blocks. A million separate strings would cost three times the memory, and slow the collector. */
export class TextColumn {
  readonly #blocks: string[] = [];
  readonly #open: string[] = [];
  readonly #ends = new Column(Uint32Array);

  push(text: string): void {
    const start = this.#open.length === 0 ? 0 : this.#ends.at(this.#ends.length - 1);
    this.#ends.push(start + text.length);
    if (this.#open.push(text) === TEXTS_A_BLOCK) this.#blocks.push(this.#open.splice(0).join(''));
  }

  /** Empty for -1. */
  at(place: number): string {
    if (place < 0) return '';
    const [block, within] = [Math.floor(place / TEXTS_A_BLOCK), place % TEXTS_A_BLOCK];
    if (block === this.#blocks.length) return this.#open[within];
    return this.#blocks[block].slice(within === 0 ? 0 : this.#ends.at(place - 1), this.#ends.at(place));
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
