// Chooses a programme in a few passes over the rows, holding only those near the margin. Steps well above the margin
// are taken on their benefit for cost alone; a knapsack spends what is left.

import { compareText, TopList } from '../ranking.ts';
import { choiceFrom, findCutOff, MARGIN_STEPS } from './cut-off.ts';
import { fillKnapsack, type Option } from './knapsack.ts';
import { type Choice, NOTHING, type Offer, type OfferReader } from './offers.ts';

const ROWS_FOR_EACH_COST_CLASS = 50;
const COST_CLASSES = 24;
const MOST_ROUNDS = 6;
const NEGLIGIBLE_SHARE = 1e-3;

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
  const consider = (offer: Offer): void => {
    const { row, id, choices } = offer;
    const base = held(offer);
    const isUpgrade = ({ cost, averted }: Choice): boolean => averted > base.averted && cost - base.cost <= left;
    const candidate = (): Candidate => ({
      row,
      id,
      upgrades: choices
        .filter(isUpgrade)
        .map((choice) => ({ cost: choice.cost - base.cost, averted: choice.averted - base.averted, choice })),
    });
    let bestRatio = 0;
    for (const choice of choices) {
      if (!isUpgrade(choice)) continue;
      const cost = choice.cost - base.cost;
      const ratio = (choice.averted - base.averted) / cost;
      bestRatio = Math.max(bestRatio, ratio);
      byCost[Math.min(COST_CLASSES - 1, Math.floor(Math.log2(left / cost)))].offer(ratio, id, candidate);
    }
    if (bestRatio > 0) best.offer(bestRatio, id, candidate);
  };
  for await (const offers of read()) for (const offer of offers) consider(offer);
  const byRow = new Map([best, ...byCost].flatMap((list) => list.items()).map((each) => [each.row, each]));
  return [...byRow.values()].sort((first, second) => compareText(first.id, second.id));
}

/** What each row gets. The total cost is within the budget, and does not depend on the rows' order. */
export async function chooseProgramme(read: OfferReader, budget: number): Promise<(offer: Offer) => Choice> {
  const cutOff = await findCutOff(read, budget);
  const decided = new Map<number, Choice>();
  const held = (offer: Offer): Choice => decided.get(offer.row) ?? choiceFrom(offer, cutOff.priority) ?? NOTHING;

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
