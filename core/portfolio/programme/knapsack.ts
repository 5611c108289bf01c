// The multiple-choice knapsack: each item takes one option at most, for the most benefit within a capacity.
// Greedy by benefit for cost, then dynamic programming outwards from where the greedy choice breaks off
// (Pisinger, "A minimal algorithm for the multiple-choice knapsack problem", 1995).
import { sum } from '../../common/numbers.ts';
import { sortShort } from '../../common/sorting.ts';

export interface Option {
  cost: number;
  averted: number;
}

/** The move to `option` from the one before it on an item's concave chain. */
export interface Step<Choice> extends Option {
  option: Choice;
}

/** The search is exact until it meets one of these limits, and never worse than the greedy choice after. */
const MOST_STATES = 2000;
const MOST_TRIALS = 3e6;
const NONE: Option = { cost: 0, averted: 0 };

const byCost = (first: Option, second: Option): number =>
  Math.sign(first.cost - second.cost || second.averted - first.averted);

/** By rising cost, without any that averts no more than a cheaper one. Sorts its argument. */
export function undominated<Choice extends Option>(options: Choice[]): Choice[] {
  const kept: Choice[] = [];
  for (const option of sortShort(options, byCost)) {
    if (kept.length === 0 || option.averted > kept[kept.length - 1].averted) kept.push(option);
  }
  return kept;
}

/** The upper hull of undominated options, as steps that each avert less for their cost than the last. */
export function concaveSteps<Choice extends Option>(options: Choice[]): Step<Choice>[] {
  const steps: Step<Choice>[] = [];
  for (const option of options) {
    for (;;) {
      const last = steps.at(-1);
      const from = last?.option ?? NONE;
      const step = { cost: option.cost - from.cost, averted: option.averted - from.averted, option };
      if (last === undefined || step.averted / step.cost < last.averted / last.cost) {
        steps.push(step);
        break;
      }
      steps.pop();
    }
  }
  return steps;
}

/** Each item's option, or undefined for none. Every item's options must be undominated. */
export function fillKnapsack<Choice extends Option>(items: Choice[][], capacity: number): (Choice | undefined)[] {
  const steps = items
    .flatMap((options, item) => concaveSteps(options).map((step) => ({ ...step, item })))
    .sort((first, second) => second.averted / second.cost - first.averted / first.cost);
  const taken: (Choice | undefined)[] = items.map(() => undefined);
  let spent = 0;
  let atBreak: { taken: (Choice | undefined)[]; price: number } | undefined;
  for (const step of steps) {
    const held = taken[step.item] ?? NONE;
    if (spent + step.option.cost - held.cost <= capacity) {
      spent += step.option.cost - held.cost;
      taken[step.item] = step.option;
    } else atBreak ??= { taken: [...taken], price: step.averted / step.cost };
  }
  if (atBreak === undefined) return taken;
  return searchFromBreak(items, capacity, atBreak, totalOf(taken).averted) ?? taken;
}

function totalOf(taken: (Option | undefined)[]): Option {
  return {
    cost: sum(taken.map((option) => option?.cost ?? 0)),
    averted: sum(taken.map((option) => option?.averted ?? 0)),
  };
}

interface State<Choice> extends Option {
  change?: { item: number; option: Choice | undefined; from: State<Choice> };
}

/** A choice that averts more than `toBeat`, if there is one. `price` is the benefit of a unit of money at the break. */
function searchFromBreak<Choice extends Option>(
  items: Choice[][],
  capacity: number,
  { taken, price }: { taken: (Choice | undefined)[]; price: number },
  toBeat: number,
): (Choice | undefined)[] | undefined {
  const worth = ({ cost, averted }: Option = NONE): number => averted - price * cost;
  const doubts = items.map((options, item) => {
    const others = [undefined, ...options].filter((option) => option !== taken[item]);
    return { item, others, loss: worth(taken[item]) - Math.max(...others.map((option) => worth(option))) };
  });
  let best: State<Choice> = { cost: capacity, averted: toBeat };
  let states: State<Choice>[] = [totalOf(taken)];
  let trials = 0;
  // No later change can add worth, so this bounds all that a state can become.
  const promising = (state: Option): boolean => worth(state) + price * capacity > best.averted;

  for (const { item, others } of doubts.sort((first, second) => first.loss - second.loss)) {
    const held = taken[item] ?? NONE;
    const grown = [...states];
    for (const from of states) {
      for (const option of others) {
        const { cost, averted } = option ?? NONE;
        const state: State<Choice> = {
          cost: from.cost + cost - held.cost,
          averted: from.averted + averted - held.averted,
        };
        if (!promising(state)) continue;
        state.change = { item, option, from };
        grown.push(state);
        if (state.cost <= capacity && state.averted > best.averted) best = state;
      }
    }
    trials += states.length * others.length;
    states = undominated(grown.filter(promising));
    const stride = Math.ceil(states.length / MOST_STATES);
    states = states.filter((_, index) => index % stride === 0);
    if (trials > MOST_TRIALS) break;
  }

  if (best.change === undefined) return undefined;
  const improved = [...taken];
  for (let state = best; state.change; state = state.change.from) improved[state.change.item] = state.change.option;
  return improved;
}
