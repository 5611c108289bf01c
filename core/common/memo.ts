import { zeros } from './numbers.ts';
import { GOLDEN_RATIO_BITS } from './text-hash.ts';

const FIRST_SLOTS = 64;
const key = new Float64Array(1);
const keyBits = new Int32Array(key.buffer);

function hashOf(keys: readonly number[]): number {
  let hash = 0;
  for (let place = 0; place < keys.length; place++) {
    key[0] = keys[place];
    hash = Math.imul(hash ^ keyBits[0], GOLDEN_RATIO_BITS) ^ keyBits[1];
    hash = Math.imul(hash ^ (hash >>> 15), GOLDEN_RATIO_BITS);
  }
  return hash ^ (hash >>> 15);
}

/**
 * Remembers values by a list of numbers, always of one length. The keys lie side by side in one open-addressed table,
 * as a look-up's time goes in waiting for memory. It starts afresh when full, so a value must depend on its keys alone.
 */
export class Memo<Value extends object> {
  readonly #most: number;
  #keys = new Float64Array(0);
  #values: (Value | undefined)[] = [];
  #size = 0;

  constructor(most: number) {
    this.#most = most;
  }

  /** No key may be NaN. */
  get(keys: readonly number[], compute: () => Value): Value {
    return this.find(keys) ?? this.add(keys, compute());
  }

  /** With `add`, this does what `get` does, for a hot path: `keys` should come from `zeros`, and can be used again. */
  find(keys: readonly number[]): Value | undefined {
    return this.#size > 0 ? this.#values[this.#slotOf(keys)] : undefined;
  }

  add(keys: readonly number[], value: Value): Value {
    if (this.#size === 0 || this.#size >= this.#most) this.#empty(FIRST_SLOTS, keys.length);
    else if (2 * this.#size >= this.#values.length) this.#grow(keys.length);
    this.#put(keys, value);
    return value;
  }

  /** The slot that holds the keys, or else the empty one where they belong. */
  #slotOf(keys: readonly number[]): number {
    const lastSlot = this.#values.length - 1;
    for (let slot = hashOf(keys) & lastSlot; ; slot = (slot + 1) & lastSlot) {
      let place = 0;
      while (place < keys.length && this.#keys[slot * keys.length + place] === keys[place]) place++;
      if (place === keys.length || this.#values[slot] === undefined) return slot;
    }
  }

  #put(keys: readonly number[], value: Value): void {
    const slot = this.#slotOf(keys);
    this.#keys.set(keys, slot * keys.length);
    this.#values[slot] = value;
    this.#size++;
  }

  #empty(slots: number, width: number): void {
    this.#keys = new Float64Array(slots * width);
    this.#values = new Array(slots).fill(undefined);
    this.#size = 0;
  }

  #grow(width: number): void {
    const [keys, values] = [this.#keys, this.#values];
    this.#empty(2 * values.length, width);
    const own = zeros(width);
    for (const [slot, value] of values.entries()) {
      if (value === undefined) continue;
      for (let place = 0; place < width; place++) own[place] = keys[slot * width + place];
      this.#put(own, value);
    }
  }
}
