// What money can buy in each building, in the form that a programme is chosen from.

import type { Buffer } from 'node:buffer';
import type { BuildingAssessment } from '../../building/result.ts';
import { bytesOfDoubles, doublesIn } from '../../common/bytes.ts';
import { rounded } from '../../common/rounding.ts';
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

export const NOTHING: Choice = { cost: 0, averted: 0, measureBits: 0 };

export function measuresOf({ measureBits }: Choice): MeasureName[] {
  return MEASURE_NAMES.filter((_, bit) => measureBits & (1 << bit));
}

function choiceOf(measures: MeasureName[], cost: number, averted: number): Choice {
  return {
    cost: cost < LARGE_COST ? rounded(cost) : Math.round(100 * cost) / 100,
    averted: rounded(averted),
    measureBits: measures.reduce((bits, measure) => bits | (1 << MEASURE_NAMES.indexOf(measure)), 0),
  };
}

/** The packages, and also each measure alone: a cheap one of poorer value may be all that a small budget can buy. */
export function offerFor(
  { row, building: { id, name = '' } }: AcceptedRow,
  { packages, columns }: BuildingAssessment,
  budget: number,
): Offer | undefined {
  const all = packages.map(({ measures, cost, deaths_averted_per_year }) =>
    choiceOf(measures, cost, deaths_averted_per_year),
  );
  for (const { measure, cost, deaths_averted_per_year, unconfirmed } of columns.measures) {
    if (cost !== undefined && unconfirmed === undefined) all.push(choiceOf([measure], cost, deaths_averted_per_year));
  }
  const choices = undominated(all.filter(({ cost, averted }) => cost <= budget && averted > 0));
  return choices.length > 0 ? { row, id, name, choices } : undefined;
}

export interface OfferIndex {
  ids: string[];
  names: string[];
}

export function encodeOffers(offers: Offer[]): [OfferIndex, Uint8Array] {
  const numbers: number[] = [];
  for (const { row, choices } of offers) {
    numbers.push(row, choices.length);
    for (const { cost, averted, measureBits } of choices) numbers.push(cost, averted, measureBits);
  }
  const index = { ids: offers.map(({ id }) => id), names: offers.map(({ name }) => name) };
  return [index, bytesOfDoubles(numbers)];
}

export function decodeOffers({ ids, names }: OfferIndex, body: Buffer): Offer[] {
  const numbers = doublesIn(body);
  let at = 0;
  return ids.map((id, index) => {
    const row = numbers[at++];
    const choices: Choice[] = [];
    for (let left = numbers[at++]; left > 0; left--) {
      choices.push({ cost: numbers[at++], averted: numbers[at++], measureBits: numbers[at++] });
    }
    return { row, id, name: names[index], choices };
  });
}
