import { LABEL_FIELDS } from '../building/fields.ts';
import { ByPlace } from '../common/by-place.ts';
import { hashText } from '../common/text-hash.ts';
import type { AcceptedRow } from './records.ts';

const KEPT_VALUES = 2000;
const NUMBER_SLOTS = 2048;

/** The hashes under one name. Most values recur, and writing a number out is slow. */
class NamedHashes {
  readonly #seed: number;
  readonly #ofTrue: number;
  readonly #ofFalse: number;
  readonly #ofValues = new Map<unknown, number>();
  /** In each slot, the latest number that fell in it and its hash. */
  #ofNumbers: Float64Array | undefined;
  readonly #parts = new Map<string, NamedHashes>();

  constructor(seed: number) {
    this.#seed = seed;
    this.#ofTrue = hashText('true', seed) | 0;
    this.#ofFalse = hashText('false', seed) | 0;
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
    if (typeof value === 'boolean') return value ? this.#ofTrue : this.#ofFalse;
    if (typeof value === 'object' && value !== null) {
      let sum = 0;
      for (const name in value) sum += this.part(name).of(value[name as keyof typeof value]);
      return sum;
    }
    if (typeof value === 'number') return this.#ofNumber(value);
    let hash = this.#ofValues.get(value);
    if (hash === undefined) {
      hash = hashText(`${value}`, this.#seed) | 0;
      if (this.#ofValues.size < KEPT_VALUES) this.#ofValues.set(value, hash);
    }
    return hash;
  }

  #ofNumber(value: number): number {
    this.#ofNumbers ??= new Float64Array(2 * NUMBER_SLOTS).fill(Number.NaN);
    const slot = 2 * ((Number.isInteger(value) ? value : Math.round(value * 100)) & (NUMBER_SLOTS - 1));
    if (this.#ofNumbers[slot] !== value) {
      this.#ofNumbers[slot] = value;
      this.#ofNumbers[slot + 1] = hashText(`${value}`, this.#seed);
    }
    return this.#ofNumbers[slot + 1];
  }
}

const root = new NamedHashes(0);
const fields = new ByPlace((field) => (LABEL_FIELDS.has(field) ? undefined : root.part(field)));

/** Changes when a value that the register gave for the building does, or what a log of incidents taught. */
export function dataHash({ building, defaulted, learned }: AcceptedRow): number {
  let hash = learned ? 2 * Math.round(200 * Math.log(learned.factor)) : 0;
  let place = 0;
  for (const field in building) {
    const value = building[field as keyof typeof building];
    const hashes = value === undefined ? undefined : fields.at(place, field);
    if (hashes && (defaulted.length === 0 || !defaulted.includes(field))) hash += hashes.of(value);
    place++;
  }
  return hash >>> 1;
}
