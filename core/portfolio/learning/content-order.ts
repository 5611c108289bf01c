import { hashText } from '../../common/text-hash.ts';
import type { Stock } from './stock.ts';

const MIXERS = [0x9e3779b1, 0x85ebca6b];
/** More than the rows of any register. */
const PLACES = 2 ** 24;
/** Patches of about 4 km by 600 m, of which the Earth has fewer than 2^29. */
const PATCHES_A_DEGREE = { north: 25, east: 180 };

/** 64 bits for each building, in two halves. */
function contentHashes(size: number, columns: ArrayLike<number>[]): Int32Array[] {
  const hashes = MIXERS.map(() => new Int32Array(size));
  const values = new Float64Array(size);
  const halves = new Int32Array(values.buffer);
  for (const column of columns) {
    values.set(column);
    // NaN has many bit patterns.
    for (let at = 0; at < size; at++) values[at] ||= 0;
    for (const [which, mixer] of MIXERS.entries()) {
      const hash = hashes[which];
      for (let at = 0; at < size; at++) {
        const low = Math.imul(hash[at] ^ halves[2 * at], mixer);
        const high = Math.imul(low ^ (low >>> 15) ^ halves[2 * at + 1], mixer);
        hash[at] = high ^ (high >>> 13);
      }
    }
  }
  return hashes;
}

/**
 * The buildings in an order that their contents alone decide, so that every sum is the same to the last bit whatever
 * the register's order. Those that tie are alike in all that is used. Neighbours stay close, which speeds the fit.
 */
export function contentOrder(stock: Stock, columns: ArrayLike<number>[]): Uint32Array {
  const { size, latitude, longitude } = stock;
  const labels = [stock.neighbourhoods, stock.uses].map(({ names, of }) => {
    const named = names.map((name) => hashText(name));
    return of.map((label) => (label < 0 ? 0 : named[label]));
  });
  const [first, second] = contentHashes(size, [...columns, ...labels]);
  const keys = new Float64Array(size);
  for (let at = 0; at < size; at++) {
    const strip = Math.floor((latitude[at] + 90) * PATCHES_A_DEGREE.north);
    const patch = 2 ** 16 * strip + Math.floor((longitude[at] + 180) * PATCHES_A_DEGREE.east);
    keys[at] = PLACES * (Number.isNaN(patch) ? first[at] >>> 3 : patch) + at;
  }
  keys.sort();

  const order = new Uint32Array(size);
  const byContent = (one: number, other: number): number => first[one] - first[other] || second[one] - second[other];
  for (let [start, at] = [0, 0]; at < size; at++) {
    order[at] = keys[at] % PLACES;
    if (Math.floor(keys[at + 1] / PLACES) === Math.floor(keys[at] / PLACES)) continue;
    if (at > start) order.subarray(start, at + 1).sort(byContent);
    start = at + 1;
  }
  return order;
}
