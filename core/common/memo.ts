interface Entry<Value> {
  keys: readonly number[];
  value: Value;
  /** An earlier entry with the same hash. */
  next: Entry<Value> | undefined;
}

const GOLDEN_RATIO_BITS = 0x9e3779b1;
const key = new Float64Array(1);
const keyBits = new Int32Array(key.buffer);

/** Small enough to be a quick key of a Map. */
function hashOf(keys: readonly number[]): number {
  let hash = 0;
  for (let place = 0; place < keys.length; place++) {
    key[0] = keys[place];
    hash = Math.imul(hash ^ keyBits[0], GOLDEN_RATIO_BITS) ^ keyBits[1];
    hash = Math.imul(hash ^ (hash >>> 15), GOLDEN_RATIO_BITS);
  }
  return hash >>> 2;
}

/**
 * Remembers values by a list of numbers, which is far quicker than joining them into a string. It starts afresh when
 * full, so a value must depend on its keys alone.
 */
export class Memo<Value> {
  readonly #entries = new Map<number, Entry<Value>>();
  readonly #most: number;

  constructor(most: number) {
    this.#most = most;
  }

  /** No key may be NaN. */
  get(keys: readonly number[], compute: () => Value): Value {
    const hash = hashOf(keys);
    for (let entry = this.#entries.get(hash); entry; entry = entry.next) {
      let same = entry.keys.length === keys.length;
      for (let place = 0; same && place < keys.length; place++) same = entry.keys[place] === keys[place];
      if (same) return entry.value;
    }
    const value = compute();
    if (this.#entries.size >= this.#most) this.#entries.clear();
    this.#entries.set(hash, { keys, value, next: this.#entries.get(hash) });
    return value;
  }
}
