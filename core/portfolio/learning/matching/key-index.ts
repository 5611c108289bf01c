import { Column } from '../column.ts';

/** Buildings by the hash of a key, in ten bytes an entry. Keys can share a hash, so what is found must be checked. */
export class KeyIndex {
  /** Pairs of building and hash. */
  readonly #entries = new Column(Uint32Array);
  /** Once sorted by hash: where the pairs with each run of upper bits start. */
  #sorted: { pairs: Uint32Array; starts: Uint32Array; shift: number } | undefined;

  add(hash: number, building: number): void {
    this.#entries.push(building);
    this.#entries.push(hash);
  }

  /** In the register's order, and one more than `most` where there are too many. Nothing may be added afterwards. */
  find(hash: number, most: number): number[] {
    this.#sorted ??= this.#sort();
    const { pairs, starts, shift } = this.#sorted;

    const end = starts[(hash >>> shift) + 1];
    let [low, high] = [starts[hash >>> shift], end];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (pairs[2 * middle + 1] < hash) low = middle + 1;
      else high = middle;
    }
    const found: number[] = [];
    for (; low < end && pairs[2 * low + 1] === hash && found.length <= most; low++) found.push(pairs[2 * low]);
    return found;
  }

  #sort(): { pairs: Uint32Array; starts: Uint32Array; shift: number } {
    const pairs = this.#entries.take();
    // Read as one little-endian number, a pair has its hash in the upper half.
    new BigUint64Array(pairs.buffer, 0, pairs.length / 2).sort();
    const shift = Math.min(31, Math.clz32(pairs.length) + 3);
    const starts = new Uint32Array(2 ** (32 - shift) + 1);
    for (let at = 1; at < pairs.length; at += 2) starts[(pairs[at] >>> shift) + 1]++;
    for (let at = 1; at < starts.length; at++) starts[at] += starts[at - 1];
    return { pairs, starts, shift };
  }
}
