// Exact inference by passing messages up and down a tree of cliques (Jensen, Lauritzen and Olesen 1990).
import type { Elimination } from './elimination.ts';
import { addLogarithm, countEntries, type Factor, multiplyBy, normalise, type Sizes, sumOnto } from './factor.ts';

/** A product that could fall below this is formed from logarithms, so that no entry is lost to underflow. */
const SMALLEST_SAFE_PRODUCT = 1e-280;

interface Clique {
  scope: number[];
  /** The variables shared with the parent. */
  separator: number[];
  children: Clique[];
  factors: Factor[];
}

interface CliqueTables {
  belief: Factor;
  /** What the clique sent to its parent, scaled from `total` to 1. */
  message: Factor;
  total: number;
}

export interface CalibratedTree {
  /** The logarithm of the sum, over all states, of the product of the factors. Minus infinity if that is 0. */
  logTotal: number;
  /** The normalised distribution of variables that share a factor. */
  distributionOf(scope: number[]): Float64Array;
}

interface Tree {
  /** Children come before their parents, and the root, which has no variables, is last. */
  cliques: Clique[];
  /** A clique that holds all of some variables that are linked to each other. */
  homeOf(scope: number[]): Clique;
}

function buildTree(elimination: Elimination): Tree {
  const stepOf = new Map(elimination.cliques.map(([variable], step) => [variable, step]));
  const rootStep = elimination.cliques.length;
  const firstStep = (scope: number[]): number =>
    scope.reduce((first, variable) => Math.min(first, stepOf.get(variable) as number), rootStep);
  const waiting = Array.from({ length: rootStep + 1 }, (): Clique[] => []);
  const homes: Clique[] = [];
  const cliques = new Set<Clique>();

  for (const [step, scope] of [...elimination.cliques, []].entries()) {
    const holder = step < rootStep ? waiting[step].find((child) => child.separator.length === scope.length) : undefined;
    const clique = holder ?? { scope, separator: [], children: [], factors: [] };
    for (const child of waiting[step]) if (child !== holder) clique.children.push(child);
    clique.separator = scope.slice(1);
    homes.push(clique);
    // A clique that has gained children moves behind them.
    cliques.delete(clique);
    cliques.add(clique);
    if (step < rootStep) waiting[firstStep(clique.separator)].push(clique);
  }
  return { cliques: [...cliques], homeOf: (scope) => homes[firstStep(scope)] };
}

function smallestPositive(values: Float64Array): number {
  let smallest = 1;
  for (let entry = 0; entry < values.length; entry++) {
    if (values[entry] < smallest && values[entry] > 0) smallest = values[entry];
  }
  return smallest;
}

/** The product of factors, divided by exp(logScale). */
function multiplyAll(scope: number[], factors: Factor[], sizes: Sizes): { product: Factor; logScale: number } {
  const product = { scope, values: new Float64Array(countEntries(scope, sizes)) };
  if (factors.reduce((bound, { values }) => bound * smallestPositive(values), 1) > SMALLEST_SAFE_PRODUCT) {
    product.values.fill(1);
    for (const factor of factors) multiplyBy(product, factor, sizes);
    return { product, logScale: 0 };
  }
  for (const factor of factors) addLogarithm(product, factor, sizes);
  const logScale = product.values.reduce((largest, value) => Math.max(largest, value), -Number.MAX_VALUE);
  for (const [entry, value] of product.values.entries()) product.values[entry] = Math.exp(value - logScale);
  return { product, logScale };
}

/** Turns what a parent now believes into the correction for a child, by dividing out what that child had sent. */
function divideOut(belief: Float64Array, sent: Float64Array, sentTotal: number): void {
  for (let entry = 0; entry < belief.length; entry++) {
    const own = sent[entry] * sentTotal;
    // Capped, as a quotient of 1 / 1e-320 would overflow.
    belief[entry] = own > 0 ? Math.min(belief[entry] / own, Number.MAX_VALUE) : 0;
  }
}

export function calibrate(factors: Factor[], elimination: Elimination, sizes: Sizes): CalibratedTree {
  const { cliques, homeOf } = buildTree(elimination);
  for (const factor of factors) homeOf(factor.scope).factors.push(factor);

  const tables = new Map<Clique, CliqueTables>();
  const tablesOf = (clique: Clique): CliqueTables => tables.get(clique) as CliqueTables;
  let logTotal = 0;
  for (const clique of cliques) {
    const inputs = [...clique.factors, ...clique.children.map((child) => tablesOf(child).message)];
    const { product, logScale } = multiplyAll(clique.scope, inputs, sizes);
    const message = sumOnto(product, clique.separator, sizes);
    const total = normalise(message.values);
    logTotal += logScale + Math.log(total);
    tables.set(clique, { belief: product, message, total });
  }

  for (const clique of cliques.toReversed()) {
    for (const child of clique.children) {
      const { belief, message, total } = tablesOf(child);
      const correction = sumOnto(tablesOf(clique).belief, child.separator, sizes);
      normalise(correction.values);
      divideOut(correction.values, message.values, total);
      multiplyBy(belief, correction, sizes);
    }
  }

  const distributionOf = (scope: number[]): Float64Array => {
    const { values } = sumOnto(tablesOf(homeOf(scope)).belief, scope, sizes);
    normalise(values);
    return values;
  };
  return { logTotal, distributionOf };
}
