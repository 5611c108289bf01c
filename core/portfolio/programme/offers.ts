// What money can buy in each building, in the form that a programme is chosen from.

import type { Buffer } from 'node:buffer';
import type { BuildingAssessment } from '../../building/result.ts';
import { doublesIn } from '../../common/bytes.ts';
import { DoubleList } from '../../common/double-list.ts';
import { rounded } from '../../common/rounding.ts';
import { placesInOrder } from '../../common/sorting.ts';
import { MEASURE_NAMES, type MeasureName } from '../../parameters/vocabulary.ts';
import type { AcceptedRow } from '../records.ts';
import { undominated } from './knapsack.ts';

/** From here up a cost keeps its pence, which six digits would lose. */
const LARGE_COST = 1000;

/** A set of measures that a building could be given. */
export interface Choice {
  cost: number;
  /** Deaths a year. */
  averted: number;
  /** Bit i stands for MEASURE_NAMES[i]. */
  measureBits: number;
}

/** A row's choices, by rising cost and rising benefit. It takes one of them at most. */
export interface Offer {
  row: number;
  id: string;
  name: string;
  choices: Choice[];
}

/** Every row's offer, a batch at a time. Each call reads them again. */
export type OfferReader = () => AsyncIterable<Iterable<Offer>>;

export const NOTHING: Choice = { cost: 0, averted: 0, measureBits: 0 };

export function measuresOf({ measureBits }: Choice): MeasureName[] {
  return MEASURE_NAMES.filter((_, bit) => measureBits & (1 << bit));
}

const bitOf = (measure: MeasureName): number => 1 << MEASURE_NAMES.indexOf(measure);

/** The packages, and also each measure alone: a cheap one of poorer value may be all that a small budget can buy. */
function choicesOf({ packages, columns }: BuildingAssessment, budget: number): Choice[] {
  const choices: Choice[] = [];
  const add = (measureBits: number, exactCost: number, deaths: number): void => {
    const cost = exactCost < LARGE_COST ? rounded(exactCost) : Math.round(100 * exactCost) / 100;
    const averted = rounded(deaths);
    if (cost <= budget && averted > 0) choices.push({ cost, averted, measureBits });
  };
  for (const { measures, cost, deaths_averted_per_year } of packages) {
    let bits = 0;
    for (const measure of measures) bits |= bitOf(measure);
    add(bits, cost, deaths_averted_per_year);
  }
  for (const { measure, cost, deaths_averted_per_year, unconfirmed } of columns.measures) {
    if (cost !== undefined && unconfirmed === undefined) add(bitOf(measure), cost, deaths_averted_per_year);
  }
  return undominated(choices);
}

export function offerFor(
  { row, building: { id, name = '' } }: AcceptedRow,
  assessment: BuildingAssessment,
  budget: number,
): Offer | undefined {
  const choices = choicesOf(assessment, budget);
  return choices.length > 0 ? { row, id, name, choices } : undefined;
}

export interface OfferIndex {
  ids: string[];
  names: string[];
}

/** Gathers offers in any order. As numbers they cost the garbage collector nothing to keep. */
export class OfferList {
  readonly #rows: number[] = [];
  readonly #ids: string[] = [];
  readonly #names: string[] = [];
  readonly #ends = [0];
  readonly #numbers = new DoubleList();

  get length(): number {
    return this.#rows.length;
  }

  add({ row, id, name, choices }: Offer): void {
    const numbers = this.#numbers;
    numbers.push(row);
    numbers.push(choices.length);
    for (const { cost, averted, measureBits } of choices) {
      numbers.push(cost);
      numbers.push(averted);
      numbers.push(measureBits);
    }
    this.#ends.push(numbers.length);
    this.#rows.push(row);
    this.#ids.push(id);
    this.#names.push(name);
  }

  /** In the register's order. */
  encode(): [OfferIndex, Uint8Array] {
    const places = placesInOrder(this.#rows);
    const [ids, names] = [this.#ids, this.#names].map((texts) => Array.from(places, (place) => texts[place]));
    return [{ ids, names }, this.#numbers.rearranged(this.#ends, places)];
  }
}

/** One at a time, so that each is soon garbage. */
export function* decodeOffers({ ids, names }: OfferIndex, body: Buffer): Iterable<Offer> {
  const numbers = doublesIn(body);
  for (let index = 0, at = 0; index < ids.length; index++) {
    const row = numbers[at++];
    const choices: Choice[] = [];
    for (let left = numbers[at++]; left > 0; left--) {
      choices.push({ cost: numbers[at++], averted: numbers[at++], measureBits: numbers[at++] | 0 });
    }
    yield { row, id: ids[index], name: names[index], choices };
  }
}
