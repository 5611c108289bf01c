import type { Diagram, Module, Variable } from './diagram.ts';
import { minimalSets } from './minimal-sets.ts';

/** The cost of an event that cannot occur: beyond any real one, yet still a set to be listed. */
const IMPOSSIBLE_COST = 1e6;

/** With more sets than this that are likelier than not, the upper bound is 1 to every digit. */
const MOST_LIKELY_SETS = 60;

export interface CutSet {
  /** Indices of basic events. */
  events: number[];
  probability: number;
}

/** Diagram nodes from which a set must still be chosen, with the least that they can cost together. */
type Pending = { module: number; node: number; cost: number; rest: Pending } | undefined;
type Chosen = { event: number; rest: Chosen } | undefined;

interface PartialSet {
  chosen: Chosen;
  spent: number;
  pending: Pending;
}

const boundOf = ({ spent, pending }: PartialSet): number => spent + (pending?.cost ?? 0);

/** A top event's minimal cut sets, which are summed over and searched without ever being written out. */
export class CutSets {
  private readonly diagram: Diagram;
  private readonly families: Module[];

  constructor(diagram: Diagram, nodeLimit: number) {
    this.diagram = diagram;
    // A negated top occurs when nothing has failed, so its one minimal set is the empty one.
    this.families = diagram.negated ? [] : minimalSets(diagram.modules, nodeLimit);
  }

  count(): number {
    return this.sumOfProducts(() => 1);
  }

  rareEvent(probabilities: Float64Array): number {
    return this.sumOfProducts((event) => probabilities[event]);
  }

  /**
   * 1 - product of (1 - P(set)), through log(1 - P) = -(P + P^2/2 + P^3/3 + ...), as each power sums on the diagram.
   * The series is slow for a P near 1, so the few sets above one half are taken out and done directly.
   */
  upperBound(probabilities: Float64Array): number {
    const likely = this.mostLikely(probabilities, MOST_LIKELY_SETS).filter(({ probability }) => probability > 0.5);
    if (likely.length === MOST_LIKELY_SETS) return 1;
    let exponent = likely.reduce((total, { probability }) => total - Math.log1p(-probability), 0);
    for (let power = 1; exponent < Number.POSITIVE_INFINITY; power++) {
      const all = this.sumOfProducts((event) => probabilities[event] ** power);
      const term = likely.reduce((rest, { probability }) => rest - probability ** power, all) / power;
      if (!(term > exponent * Number.EPSILON)) break;
      exponent += term;
    }
    return -Math.expm1(-exponent);
  }

  /** Best first: each set is the cheapest way to finish the best partial one, at a cost of -log p an event. */
  mostLikely(probabilities: Float64Array, wanted: number): CutSet[] {
    const { top, negated } = this.diagram;
    if (wanted === 0 || (!negated && !top)) return [];
    if (negated || !top) return [{ events: [], probability: 1 }];
    const costOf = (event: number): number => Math.min(IMPOSSIBLE_COST, -Math.log(probabilities[event]));
    const least = this.fold(costOf, Number.POSITIVE_INFINITY, 0, (own, low, high) => Math.min(low, own + high));
    const awaiting = (module: number, node: number, rest: Pending): Pending =>
      node === 1 ? rest : { module, node, cost: least[module][node] + (rest?.cost ?? 0), rest };
    const including = ({ event, module }: Variable, { chosen, spent, pending }: PartialSet): PartialSet =>
      module === undefined
        ? { chosen: { event, rest: chosen }, spent: spent + costOf(event), pending }
        : { chosen, spent, pending: awaiting(module, least[module].length - 1, pending) };

    const sets: CutSet[] = [];
    const queue = [including(top, { chosen: undefined, spent: 0, pending: undefined })];
    for (let set = queue.shift(); set && sets.length < wanted; set = queue.shift()) {
      while (set.pending) {
        const { module, node, rest }: NonNullable<Pending> = set.pending;
        const { variables, levels, lows, highs }: Module = this.families[module];
        const high = including(variables[levels[node]], { ...set, pending: awaiting(module, highs[node], rest) });
        const low: PartialSet = { ...set, pending: awaiting(module, lows[node], rest) };
        set = boundOf(high) <= boundOf(low) ? high : low;
        if (lows[node] !== 0) enqueue(queue, set === high ? low : high, wanted - sets.length);
      }
      const events: number[] = [];
      for (let link = set.chosen; link; link = link.rest) events.push(link.event);
      events.sort((first, second) => first - second);
      sets.push({ events, probability: events.reduce((product, event) => product * probabilities[event], 1) });
    }
    return sets;
  }

  /** The sum over the sets of the product of their events' weights. */
  private sumOfProducts(weightOf: (event: number) => number): number {
    const { top, negated } = this.diagram;
    if (negated || !top) return Number(negated);
    if (top.module === undefined) return weightOf(top.event);
    const sums = this.fold(weightOf, 0, 1, (own, low, high) => low + own * high)[top.module];
    return sums[sums.length - 1];
  }

  /** A value for every node of every module, from the bottom up. An inner module takes its root's value. */
  private fold(
    valueOfEvent: (event: number) => number,
    ofNoSets: number,
    ofEmptySet: number,
    combine: (own: number, low: number, high: number) => number,
  ): Float64Array[] {
    const results: Float64Array[] = [];
    for (const { variables, levels, lows, highs } of this.families) {
      const own = variables.map(({ event, module }) =>
        module === undefined ? valueOfEvent(event) : results[module][results[module].length - 1],
      );
      const values = new Float64Array(levels.length);
      values.set([ofNoSets, ofEmptySet]);
      for (let node = 2; node < levels.length; node++) {
        values[node] = combine(own[levels[node]], values[lows[node]], values[highs[node]]);
      }
      results.push(values);
    }
    return results;
  }
}

/** Keeps the queue cheapest first, and no longer than the number of sets still wanted. */
function enqueue(queue: PartialSet[], set: PartialSet, room: number): void {
  const bound = boundOf(set);
  let [from, before] = [0, queue.length];
  while (from < before) {
    const middle = (from + before) >> 1;
    if (boundOf(queue[middle]) <= bound) from = middle + 1;
    else before = middle;
  }
  queue.splice(from, 0, set);
  if (queue.length > room) queue.length = room;
}
