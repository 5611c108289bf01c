// The benefit for cost from which every step can be bought, found in a pass or two over the rows.
import { hashText } from '../../common/text-hash.ts';
import { ExactSums, MONEY_UNIT } from '../totals/exact-sums.ts';
import { concaveSteps, type Option } from './knapsack.ts';
import type { Choice, Offer, OfferReader } from './offers.ts';

const LOWEST_PRIORITY = 1e-30;
const HIGHEST_PRIORITY = 1e30;
const BINS = 2 ** 16;
/** About so many steps near the margin are left to the knapsack. */
export const MARGIN_STEPS = 2000;
/** More than rounding ever moves a priority or a sum of costs. */
const ROUNDING_SHARE = 1e-6;

/** Deaths averted for each unit of money. The id's hash sets the last digits, so that equal steps have an order. */
function priorityOf({ cost, averted }: Option, idHash: number): number {
  const ratio = Math.fround(Math.min(HIGHEST_PRIORITY, Math.max(LOWEST_PRIORITY, averted / cost)));
  return ratio * (1 + idHash * 2 ** -57);
}

interface Bin {
  steps: number;
  cost: ExactSums;
  lowest: number;
  highest: number;
}

/** The steps with a priority in a range. */
class StepBins {
  readonly #bins = new Array<Bin | undefined>(BINS + 1).fill(undefined);
  readonly #highest: number;
  readonly #origin: number;
  readonly #binsPerLog: number;
  #lowest: number;

  constructor({ lowest, highest }: Pick<Bin, 'lowest' | 'highest'>) {
    this.#origin = this.#lowest = lowest;
    this.#highest = highest;
    this.#binsPerLog = BINS / Math.log(highest / lowest);
  }

  add({ id, choices }: Offer): void {
    if (!couldReach(choices, this.#lowest)) return;
    const idHash = hashText(id);
    for (const step of concaveSteps(choices)) {
      const priority = priorityOf(step, idHash);
      if (priority < this.#lowest || priority > this.#highest) continue;
      const place = Math.floor(this.#binsPerLog * Math.log(priority / this.#origin));
      this.#bins[place] ??= { steps: 0, cost: new ExactSums(), lowest: priority, highest: priority };
      const bin = this.#bins[place];
      bin.steps++;
      bin.cost.add(0, step.cost / MONEY_UNIT);
      bin.lowest = Math.min(bin.lowest, priority);
      bin.highest = Math.max(bin.highest, priority);
    }
  }

  /** No step below the bin in which the money runs out can be bought, so from now on those are passed over. */
  ignoreBeyond(money: number): void {
    let cost = 0;
    for (let place = BINS; place > 0; place--) {
      cost += (this.#bins[place]?.cost.value(0) ?? 0) * MONEY_UNIT;
      if (cost <= money * (1 + ROUNDING_SHARE)) continue;
      this.#lowest = this.#origin * Math.exp((place - 1) / this.#binsPerLog);
      return;
    }
  }

  fromBest(): Bin[] {
    return this.#bins.filter((bin) => bin !== undefined).reverse();
  }
}

/** No step is of better value than the best choice taken whole. */
function couldReach(choices: Choice[], priority: number): boolean {
  const least = priority <= 2 * LOWEST_PRIORITY ? 0 : priority * (1 - ROUNDING_SHARE);
  for (const { cost, averted } of choices) if (averted >= least * cost) return true;
  return false;
}

/** The priority from which every step is taken, and what those steps cost. */
export async function findCutOff(read: OfferReader, budget: number): Promise<{ priority: number; spent: number }> {
  const cutOffs = [{ priority: Number.POSITIVE_INFINITY, spent: 0, steps: 0 }];
  let margin: Bin | undefined;
  do {
    const bins = new StepBins(margin ?? { lowest: LOWEST_PRIORITY / 2, highest: 2 * HIGHEST_PRIORITY });
    for await (const offers of read()) {
      for (const offer of offers) bins.add(offer);
      if (margin === undefined) bins.ignoreBeyond(budget);
    }
    margin = undefined;
    for (const bin of bins.fromBest()) {
      const last = cutOffs[cutOffs.length - 1];
      const spent = last.spent + bin.cost.value(0) * MONEY_UNIT;
      if (spent > budget) {
        margin = bin;
        break;
      }
      cutOffs.push({ priority: bin.lowest, spent, steps: last.steps + bin.steps });
    }
  } while (margin && margin.steps > MARGIN_STEPS && margin.lowest < margin.highest);

  const last = cutOffs[cutOffs.length - 1];
  if (margin === undefined) return last;
  // The knapsack may do better without the last steps that fit, so they are left to it.
  const stepsToMargin = last.steps + margin.steps;
  return cutOffs.find(({ steps }) => stepsToMargin - steps <= MARGIN_STEPS) ?? last;
}

/** What the row's steps from that priority up come to, if it has any. */
export function choiceFrom({ id, choices }: Offer, priority: number): Choice | undefined {
  if (!couldReach(choices, priority)) return undefined;
  const idHash = hashText(id);
  return concaveSteps(choices).findLast((step) => priorityOf(step, idHash) >= priority)?.option;
}
