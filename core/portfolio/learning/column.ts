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

  values(): Values {
    return this.#values.subarray(0, this.length) as Values;
  }
}

/** Numbers each distinct key from 0, in the order first seen. */
export class Numbering<Key> {
  readonly #numbers = new Map<Key, number>();
  readonly keys: Key[] = [];

  of(key: Key): number {
    const known = this.#numbers.get(key);
    if (known !== undefined) return known;
    this.#numbers.set(key, this.keys.length);
    return this.keys.push(key) - 1;
  }
}
