// Chooses a programme in a few passes over the rows, holding only those near the margin. Steps well above the margin
// are taken on their benefit for cost alone; a knapsack spends what is left.

import { hashText } from '../../common/text-hash.ts';
import { compareText, TopList } from '../ranking.ts';
import { ExactSums, MONEY_UNIT } from '../totals/exact-sums.ts';
import { concaveSteps, fillKnapsack, type Option } from './knapsack.ts';
import { type Choice, NOTHING, type Offer } from './offers.ts';

/** Every row's offer, a batch at a time. Each call reads them again. */
export type OfferReader = () => AsyncIterable<Offer[]>;

const LOWEST_PRIORITY = 1e-30;
const HIGHEST_PRIORITY = 1e30;
const BINS = 2 ** 16;
const MARGIN_STEPS = 2000;
const ROWS_FOR_EACH_COST_CLASS = 50;
const COST_CLASSES = 24;
const MOST_ROUNDS = 6;
const NEGLIGIBLE_SHARE = 1e-3;

/** Deaths averted for each unit of money. The id sets the last digits, so that equal steps have an order. */
function priorityOf({ cost, averted }: Option, id: string): number {
  const ratio = Math.fround(Math.min(HIGHEST_PRIORITY, Math.max(LOWEST_PRIORITY, averted / cost)));
  return ratio * (1 + hashText(id) * 2 ** -57);
}

interface Bin {
  steps: number;
  cost: ExactSums;
  lowest: number;
  highest: number;
}

/** The steps with a priority from `lowest` to `highest`, in bins from the best down. */
async function binSteps(read: OfferReader, { lowest, highest }: Pick<Bin, 'lowest' | 'highest'>): Promise<Bin[]> {
  const bins = new Map<number, Bin>();
  const binsPerLog = BINS / Math.log(highest / lowest);
  for await (const offers of read()) {
    for (const { id, choices } of offers) {
      for (const step of concaveSteps(choices)) {
        const priority = priorityOf(step, id);
        if (priority < lowest || priority > highest) continue;
        const place = Math.floor(binsPerLog * Math.log(priority / lowest));
        const bin = bins.get(place) ?? { steps: 0, cost: new ExactSums(), lowest: priority, highest: priority };
        if (bin.steps++ === 0) bins.set(place, bin);
        bin.cost.add(0, step.cost / MONEY_UNIT);
        bin.lowest = Math.min(bin.lowest, priority);
        bin.highest = Math.max(bin.highest, priority);
      }
    }
  }
  return [...bins.values()].sort((first, second) => second.lowest - first.lowest);
}

/** The priority from which every step is taken, and what those steps cost. */
async function findCutOff(read: OfferReader, budget: number): Promise<{ priority: number; spent: number }> {
  const cutOffs = [{ priority: Number.POSITIVE_INFINITY, spent: 0, steps: 0 }];
  let margin: Bin | undefined;
  do {
    const bins = await binSteps(read, margin ?? { lowest: LOWEST_PRIORITY / 2, highest: 2 * HIGHEST_PRIORITY });
    margin = undefined;
    for (const bin of bins) {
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

interface Candidate {
  row: number;
  id: string;
  /** Cost and benefit beyond what the row already has. */
  upgrades: (Option & { choice: Choice })[];
}

/** The rows with the best affordable upgrades: overall, and of each size, so that any remainder can be spent. */
async function findCandidates(read: OfferReader, held: (offer: Offer) => Choice, left: number): Promise<Candidate[]> {
  const best = new TopList<Candidate>(2 * MARGIN_STEPS);
  const byCost = Array.from({ length: COST_CLASSES }, () => new TopList<Candidate>(ROWS_FOR_EACH_COST_CLASS));
  for await (const offers of read()) {
    for (const offer of offers) {
      const { row, id, choices } = offer;
      const base = held(offer);
      const upgrades = choices
        .filter(({ cost, averted }) => averted > base.averted && cost - base.cost <= left)
        .map((choice) => ({ cost: choice.cost - base.cost, averted: choice.averted - base.averted, choice }));
      const candidate = (): Candidate => ({ row, id, upgrades });
      let bestRatio = 0;
      for (const { cost, averted } of upgrades) {
        bestRatio = Math.max(bestRatio, averted / cost);
        byCost[Math.min(COST_CLASSES - 1, Math.floor(Math.log2(left / cost)))].offer(averted / cost, id, candidate);
      }
      if (upgrades.length > 0) best.offer(bestRatio, id, candidate);
    }
  }
  const byRow = new Map([best, ...byCost].flatMap((list) => list.items()).map((each) => [each.row, each]));
  return [...byRow.values()].sort((first, second) => compareText(first.id, second.id));
}

/** What each row gets. The total cost is within the budget, and does not depend on the rows' order. */
export async function chooseProgramme(read: OfferReader, budget: number): Promise<(offer: Offer) => Choice> {
  const cutOff = await findCutOff(read, budget);
  const decided = new Map<number, Choice>();
  const held = ({ row, id, choices }: Offer): Choice =>
    decided.get(row) ??
    concaveSteps(choices).findLast((step) => priorityOf(step, id) >= cutOff.priority)?.option ??
    NOTHING;

  let left = budget - cutOff.spent;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const candidates = await findCandidates(read, held, left);
    const taken = fillKnapsack(
      candidates.map(({ upgrades }) => upgrades),
      left,
    );
    for (const [index, upgrade] of taken.entries()) {
      if (upgrade === undefined) continue;
      decided.set(candidates[index].row, upgrade.choice);
      left -= upgrade.cost;
    }
    const sawEveryRow = candidates.length < 2 * MARGIN_STEPS;
    if (sawEveryRow || left <= NEGLIGIBLE_SHARE * budget) break;
  }
  return held;
}
