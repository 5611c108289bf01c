import { hashText } from '../../../common/text-hash.ts';
import { Column } from '../column.ts';

/** Buildings by the hash of a key, in eight bytes an entry. Keys can share a hash, so what is found must be checked. */
export class KeyIndex {
  /** Pairs of building and hash. */
  readonly #entries = new Column(Uint32Array);
  #sorted: { hashes: Uint32Array; buildings: Uint32Array } | undefined;

  add(key: string, building: number): void {
    this.#entries.push(building);
    this.#entries.push(hashText(key));
  }

  /** In the register's order. Nothing may be added afterwards. */
  find(key: string): Uint32Array {
    this.#sorted ??= this.#sort();
    const { hashes, buildings } = this.#sorted;
    const hash = hashText(key);
    const firstFrom = (wanted: number): number => {
      let [low, high] = [0, hashes.length];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (hashes[middle] < wanted) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    const first = firstFrom(hash);
    return buildings.subarray(first, hashes[first] === hash ? firstFrom(hash + 1) : first);
  }

  #sort(): { hashes: Uint32Array; buildings: Uint32Array } {
    const pairs = this.#entries.values();
    const length = pairs.length / 2;
    // Read as one little-endian number, a pair has its hash in the upper half.
    new BigUint64Array(pairs.buffer, 0, length).sort();
    const half = (offset: number): Uint32Array => new Uint32Array(length).map((_, at) => pairs[2 * at + offset]);
    return { buildings: half(0), hashes: half(1) };
  }
}
