import { LABEL_FIELDS } from '../building/fields.ts';
import { hashText } from '../common/text-hash.ts';
import type { AcceptedRow } from './records.ts';

const KEPT_VALUES = 2000;

/** The hashes under one name. Most values recur, and writing a number out is slow. */
class NamedHashes {
  readonly #seed: number;
  readonly #ofValues = new Map<unknown, number>();
  readonly #parts = new Map<string, NamedHashes>();

  constructor(seed: number) {
    this.#seed = seed;
  }

  part(name: string): NamedHashes {
    const known = this.#parts.get(name);
    if (known) return known;
    const part = new NamedHashes(hashText(name, this.#seed));
    if (this.#parts.size < KEPT_VALUES) this.#parts.set(name, part);
    return part;
  }

  /** A sum over an object's parts, so that the order of the register's columns does not matter. */
  of(value: unknown): number {
    if (typeof value === 'object' && value !== null) {
      let sum = 0;
      for (const name in value) sum += this.part(name).of(value[name as keyof typeof value]);
      return sum;
    }
    // Looking a fraction up is slower than hashing it.
    if (typeof value === 'number' && !Number.isInteger(value)) return hashText(`${value}`, this.#seed);
    let hash = this.#ofValues.get(value);
    if (hash === undefined) {
      hash = hashText(`${value}`, this.#seed) | 0;
      if (this.#ofValues.size < KEPT_VALUES) this.#ofValues.set(value, hash);
    }
    return hash;
  }
}

const fields = new NamedHashes(0);

/** Changes when a value that the register gave for the building does, or what a log of incidents taught. */
export function dataHash({ building, defaulted, learned }: AcceptedRow): number {
  let hash = learned ? 2 * Math.round(200 * Math.log(learned.factor)) : 0;
  for (const field in building) {
    const value = building[field as keyof typeof building];
    if (value !== undefined && !LABEL_FIELDS.has(field) && !defaulted.includes(field))
      hash += fields.part(field).of(value);
  }
  return hash >>> 1;
}
