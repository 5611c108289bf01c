// Reasoning in a weighted fuzzy Petri net (da Rocha, Rodrigues and Gazzana 2023, section 4.3.1).

import { InputError } from '../../common/errors.ts';
import type { CompiledNet } from './compile.ts';

const MAX_PASSES = 2000;
/** A loop through a rule with several inputs nears its limit without reaching it. */
const SETTLED = 1e-12;
const NO_RULE = -1;

interface ChainLink {
  place: number;
  truth: number;
  /** Absent where the place held this truth from the start. */
  rule?: string;
  /** The inputs that counted in that rule. */
  from: number[];
}

/** Runs one net at one threshold. Its arrays are reused, as a portfolio runs it millions of times. */
export class Reasoner {
  readonly #net: CompiledNet;
  readonly #threshold: number;
  readonly #truth: Float64Array;
  /** The rule that gave each place its truth. */
  readonly #cause: Int32Array;

  constructor(net: CompiledNet, threshold: number) {
    this.#net = net;
    this.#threshold = threshold;
    this.#truth = new Float64Array(net.initial.length);
    this.#cause = new Int32Array(net.initial.length);
  }

  /** The goal's truth, when the given places are wholly true. */
  run(truePlaces: readonly number[]): number {
    this.#truth.set(this.#net.initial);
    this.#cause.fill(NO_RULE);
    for (const place of truePlaces) this.#truth[place] = 1;
    for (let passes = 1; this.#fireEachRule() > SETTLED && this.#net.hasLoop; passes++) {
      if (passes === MAX_PASSES) {
        throw new InputError(`The net has a loop that does not settle in ${MAX_PASSES} passes: lower its weights`);
      }
    }
    return this.#truth[this.#net.goal];
  }

  /** The places that carry the last run's answer, causes before their effects. Of equal chains, it gives one. */
  chain(): ChainLink[] {
    const { inputs, ruleIds, goal } = this.#net;
    const links: ChainLink[] = [];
    const seen = new Set<number>();
    const visit = (place: number): void => {
      if (seen.has(place)) return;
      seen.add(place);
      const rule = this.#cause[place];
      const from: number[] = [];
      if (rule !== NO_RULE) {
        for (let arc = inputs.start[rule]; arc < inputs.start[rule + 1]; arc++) {
          if (inputs.factor[arc] > 0 && this.#truth[inputs.place[arc]] > this.#threshold) from.push(inputs.place[arc]);
        }
      }
      from.forEach(visit);
      links.push({ place, truth: this.#truth[place], rule: rule === NO_RULE ? undefined : ruleIds[rule], from });
    };
    if (this.#truth[goal] > 0) visit(goal);
    return links;
  }

  /** Returns the largest rise in any truth. */
  #fireEachRule(): number {
    const { inputs, outputs, ruleIds } = this.#net;
    const truth = this.#truth;
    const threshold = this.#threshold;
    let largestRise = 0;
    for (let rule = 0; rule < ruleIds.length; rule++) {
      let strength = 0;
      for (let arc = inputs.start[rule]; arc < inputs.start[rule + 1]; arc++) {
        const value = truth[inputs.place[arc]];
        // Strictly above: the paper prints "at least", but its results need this.
        if (value > threshold) strength += inputs.factor[arc] * value;
      }
      if (strength === 0 || strength < threshold) continue;
      for (let arc = outputs.start[rule]; arc < outputs.start[rule + 1]; arc++) {
        const place = outputs.place[arc];
        const value = Math.min(strength, 1) * outputs.factor[arc];
        if (value <= truth[place]) continue;
        largestRise = Math.max(largestRise, value - truth[place]);
        truth[place] = value;
        this.#cause[place] = rule;
      }
    }
    return largestRise;
  }
}
