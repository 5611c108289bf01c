// Exact inference by passing messages up and down a tree of cliques (Jensen, Lauritzen and Olesen 1990).
import type { Elimination } from './elimination.ts';
import { countEntries, type Factor, normalise, type Sizes, setToProduct, sumOntoEach } from './factor.ts';

/** Dividing by less than this could overflow. */
const SMALLEST_DIVISOR = 1e-300;

interface Clique {
  scope: number[];
  /** The variables shared with the parent. */
  separator: number[];
  children: Clique[];
  /** Its own factors, and then the messages that it receives. */
  factors: Factor[];
  /** The places, in the list of queries, of those that it answers. */
  queries: number[];
}

export interface Solution {
  /** The logarithm of the sum, over all states, of the product of the factors. Minus infinity if that is 0. */
  logTotal: number;
  /** The normalised distribution of each query's variables. */
  distributions: Float64Array[];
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
    const clique = holder ?? { scope, separator: [], children: [], factors: [], queries: [] };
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

/** Turns what a parent believes into its message to a child, by dividing out what that child had sent. */
function divideOut(belief: Float64Array, sent: Float64Array): void {
  for (let entry = 0; entry < belief.length; entry++) {
    belief[entry] = sent[entry] > SMALLEST_DIVISOR ? belief[entry] / sent[entry] : 0;
  }
  normalise(belief);
}

/** Each query is a list of variables that were linked to each other when the elimination was planned. */
export function solveTree(factors: Factor[], queries: number[][], elimination: Elimination, sizes: Sizes): Solution {
  const { cliques, homeOf } = buildTree(elimination);
  for (const factor of factors) homeOf(factor.scope).factors.push(factor);
  for (const [place, query] of queries.entries()) homeOf(query).queries.push(place);

  // Cliques take turns in one buffer: forming each product twice is quicker than finding memory for them all.
  const buffer = new Float64Array(Math.max(...cliques.map(({ scope }) => countEntries(scope, sizes))));
  const productOf = ({ scope, factors: own }: Clique): { product: Factor; logScale: number } => {
    const product = { scope, values: buffer.subarray(0, countEntries(scope, sizes)) };
    return { product, logScale: setToProduct(product, own, sizes) };
  };

  const sentUp = new Map<Clique, Factor>();
  const leadsToQuery = new Set<Clique>();
  let logTotal = 0;
  for (const clique of cliques) {
    for (const child of clique.children) clique.factors.push(sentUp.get(child) as Factor);
    const { product, logScale } = productOf(clique);
    const [message] = sumOntoEach(product, [clique.separator], sizes);
    logTotal += logScale + Math.log(normalise(message.values));
    sentUp.set(clique, message);
    if (clique.queries.length > 0 || clique.children.some((child) => leadsToQuery.has(child))) leadsToQuery.add(clique);
  }

  const distributions = new Array<Float64Array>(queries.length);
  for (const clique of [...leadsToQuery].reverse()) {
    const children = clique.children.filter((child) => leadsToQuery.has(child));
    const scopes = [...children.map(({ separator }) => separator), ...clique.queries.map((place) => queries[place])];
    const beliefs = sumOntoEach(productOf(clique).product, scopes, sizes);
    for (const { values } of beliefs) normalise(values);
    for (const [index, child] of children.entries()) {
      divideOut(beliefs[index].values, (sentUp.get(child) as Factor).values);
      child.factors.push(beliefs[index]);
    }
    for (const [index, place] of clique.queries.entries())
      distributions[place] = beliefs[children.length + index].values;
  }
  return { logTotal, distributions };
}
