/**
 * Remembers values by a list of keys, which is far quicker than joining them into a string. It starts afresh when
 * full, so a value must depend on its keys alone.
 */
export class Memo<Value> {
  #root = new Map<unknown, unknown>();
  #size = 0;
  readonly #most: number;

  constructor(most: number) {
    this.#most = most;
  }

  /** Every call gives the same number of keys. */
  get(keys: readonly unknown[], compute: () => Value): Value {
    if (this.#size >= this.#most) [this.#root, this.#size] = [new Map(), 0];
    const last = keys.length - 1;
    let level = this.#root;
    for (let depth = 0; depth < last; depth++) {
      let next = level.get(keys[depth]) as Map<unknown, unknown> | undefined;
      if (next === undefined) {
        next = new Map();
        level.set(keys[depth], next);
      }
      level = next;
    }
    let value = level.get(keys[last]) as Value | undefined;
    if (value === undefined) {
      value = compute();
      level.set(keys[last], value);
      this.#size++;
    }
    return value;
  }
}
