import { Buffer } from 'node:buffer';
import { doublesIn } from '../../common/bytes.ts';

// Floating-point addition depends on its order. Each term is cut into three parts on fixed grids (2^-16, 2^-45 and
// 2^-74), which add without rounding: the pre-rounding of Demmel and Nguyen, "Fast Reproducible Floating-Point
// Summation" (2013). Adding and taking away 1.5 x 2^52 grid steps rounds a number to the grid.
const HIGH_GRID = 1.5 * 2 ** 36;
const MIDDLE_GRID = 1.5 * 2 ** 7;
const LOW_GRID = 1.5 * 2 ** -22;
const PARTS = 3;

/** Money can pass the largest exact total, so it is summed in these units. A power of two loses nothing. */
export const MONEY_UNIT = 2 ** 30;

/**
 * A row of sums that come out the same in any order and any grouping, for up to 33 million terms and totals under
 * 3e10. Terms are kept to the nearest 5e-23.
 */
export class ExactSums {
  #parts = new Float64Array(0);

  get length(): number {
    return this.#parts.length / PARTS;
  }

  add(slot: number, value: number): void {
    addTerm(this.#reserve(slot + 1), PARTS * slot, value);
  }

  count(slot: number): void {
    this.#reserve(slot + 1)[PARTS * slot]++;
  }

  /** Adds `factor` x entry i to slot `firstSlot` + i x `stride`. */
  addList(values: readonly number[], factor: number, firstSlot: number, stride = 1): void {
    const parts = this.#reserve(firstSlot + stride * (values.length - 1) + 1);
    for (let index = 0; index < values.length; index++) {
      addTerm(parts, PARTS * (firstSlot + stride * index), factor * values[index]);
    }
  }

  merge(other: ExactSums): void {
    const theirs = other.#parts;
    const parts = this.#reserve(other.length);
    for (let index = 0; index < theirs.length; index++) parts[index] += theirs[index];
  }

  value(slot: number): number {
    const at = PARTS * slot;
    return slot < this.length ? this.#parts[at] + (this.#parts[at + 1] + this.#parts[at + 2]) : 0;
  }

  values(firstSlot = 0): number[] {
    return Array.from({ length: Math.max(0, this.length - firstSlot) }, (_, index) => this.value(firstSlot + index));
  }

  toJSON(): string {
    return Buffer.from(this.#parts.buffer).toString('base64');
  }

  static fromJSON(text: string): ExactSums {
    const sums = new ExactSums();
    sums.#parts = doublesIn(Buffer.from(text, 'base64'));
    return sums;
  }

  #reserve(slots: number): Float64Array {
    if (PARTS * slots > this.#parts.length) {
      const longer = new Float64Array(PARTS * slots);
      longer.set(this.#parts);
      this.#parts = longer;
    }
    return this.#parts;
  }
}

function addTerm(parts: Float64Array, at: number, value: number): void {
  const high = value + HIGH_GRID - HIGH_GRID;
  const rest = value - high;
  const middle = rest + MIDDLE_GRID - MIDDLE_GRID;
  parts[at] += high;
  parts[at + 1] += middle;
  parts[at + 2] += rest - middle + LOW_GRID - LOW_GRID;
}
