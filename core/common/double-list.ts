/** A list of numbers that grows, outside the heap, where the garbage collector need not copy it. */
export class DoubleList {
  length = 0;
  #values = new Float64Array(2 ** 12);

  push(value: number): void {
    if (this.length === this.#values.length) {
      const longer = new Float64Array(4 * this.length);
      longer.set(this.#values);
      this.#values = longer;
    }
    this.#values[this.length++] = value;
  }

  /** The list's runs in another order. Run i is from `ends[i]` up to `ends[i + 1]`. */
  rearranged(ends: number[], runs: Uint32Array): Uint8Array {
    const ordered = new Float64Array(this.length);
    let filled = 0;
    for (const run of runs) for (let at = ends[run]; at < ends[run + 1]; at++) ordered[filled++] = this.#values[at];
    return new Uint8Array(ordered.buffer);
  }
}
