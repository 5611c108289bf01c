import type { Module, Variable } from './diagram.ts';
import type { Chances, Quantifier } from './probability.ts';

/** The top event's probability with a variable certain and impossible, and their difference. */
export interface Conditional {
  whenCertain: number;
  whenImpossible: number;
  slope: number;
}

/** Adds amounts to ranges of levels in a segment tree. Nothing is subtracted, so an exact zero stays one. */
class RangeSums {
  private readonly sums: Float64Array;
  private readonly count: number;

  constructor(count: number) {
    this.count = count;
    this.sums = new Float64Array(2 * count);
  }

  add(from: number, before: number, amount: number): void {
    for (let left = from + this.count, right = before + this.count; left < right; left >>= 1, right >>= 1) {
      if (left & 1) this.sums[left++] += amount;
      if (right & 1) this.sums[--right] += amount;
    }
  }

  at(level: number): number {
    let total = 0;
    for (let position = level + this.count; position > 0; position >>= 1) total += this.sums[position];
    return total;
  }
}

/** One pass from the root: each path either meets a level at a node, or skips it and does not depend on it. */
function withinModule(module: Module, own: Conditional, variables: Chances, nodes: Chances): Conditional[] {
  const { levels, lows, highs } = module;
  const { ofTrue, ofFalse } = nodes;
  const count = module.variables.length;
  const topFrom = (node: number): number => own.whenCertain * ofTrue[node] + own.whenImpossible * ofFalse[node];
  const results = module.variables.map(() => ({ whenCertain: 0, whenImpossible: 0, slope: 0 }));
  const skipping = new RangeSums(count);
  const reach = new Float64Array(levels.length);
  const flow = (fromLevel: number, node: number, chance: number): void => {
    reach[node] += chance;
    skipping.add(fromLevel + 1, node < 2 ? count : levels[node], chance * topFrom(node));
  };
  flow(-1, levels.length - 1, 1);
  for (let node = levels.length - 1; node >= 2; node--) {
    const level = levels[node];
    const high = highs[node];
    const low = lows[node];
    const rise = ofTrue[low] < 0.5 ? ofTrue[high] - ofTrue[low] : ofFalse[low] - ofFalse[high];
    results[level].whenCertain += reach[node] * topFrom(high);
    results[level].whenImpossible += reach[node] * topFrom(low);
    results[level].slope += reach[node] * rise * own.slope;
    flow(level, high, reach[node] * variables.ofTrue[level]);
    flow(level, low, reach[node] * variables.ofFalse[level]);
  }
  results.forEach((result, level) => {
    result.whenCertain += skipping.at(level);
    result.whenImpossible += skipping.at(level);
  });
  return results;
}

/** For every basic event at once, in time close to that of one evaluation. */
export function eventConditionals(quantifier: Quantifier, events: Float64Array): Conditional[] {
  const probability = quantifier.probability(events);
  const { modules, top, negated } = quantifier.diagram;
  const irrelevant = { whenCertain: probability, whenImpossible: probability, slope: 0 };
  const byEvent = Array.from(events, () => irrelevant);
  const byModule = new Map<number, Conditional>();
  const record = ({ event, module }: Variable, conditional: Conditional): void => {
    if (module === undefined) byEvent[event] = conditional;
    else byModule.set(module, conditional);
  };
  if (top) record(top, { whenCertain: Number(!negated), whenImpossible: Number(negated), slope: negated ? -1 : 1 });
  for (let index = modules.length - 1; index >= 0; index--) {
    const own = byModule.get(index);
    if (!own) continue;
    withinModule(modules[index], own, quantifier.variables[index], quantifier.nodes[index]).forEach((each, level) => {
      record(modules[index].variables[level], each);
    });
  }
  return byEvent;
}
