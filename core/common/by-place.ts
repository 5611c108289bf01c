/**
 * Something for each name that a loop over an object's keys meets. A register's rows have the same keys in the same
 * order, so the name's place finds it without a look-up. Any other order is only slower.
 */
export class ByPlace<Value> {
  readonly #names: string[] = [];
  readonly #values: Value[] = [];
  readonly #find: (name: string) => Value;

  constructor(find: (name: string) => Value) {
    this.#find = find;
  }

  at(place: number, name: string): Value {
    if (place >= this.#names.length || this.#names[place] !== name) this.#set(place, name);
    return this.#values[place];
  }

  #set(place: number, name: string): void {
    const value = this.#find(name);
    do {
      const at = Math.min(place, this.#names.length);
      this.#names[at] = name;
      this.#values[at] = value;
    } while (this.#names.length <= place);
  }
}
