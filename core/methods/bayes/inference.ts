import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/numbers.ts';
import { type ConditionedNetwork, condition, impossibleEvidence, possibleEntries } from './conditioning.ts';
import { type Elimination, MAX_TABLE_ENTRIES, planElimination } from './elimination.ts';
import { type Solution, solveTree } from './junction-tree.ts';
import {
  type BayesianNetwork,
  countRows,
  type Evidence,
  findNode,
  indexNetwork,
  MAX_PROBABILITIES,
  withAncestors,
} from './network.ts';

const NO_EVIDENCE: Evidence = new Map();
/** Planning and setting up a node's share of a tree takes about as long as working through this many entries. */
const NODE_COST = 2000;
/** The work allowed over all the parts of a network that is solved in parts, in table entries. */
const MAX_WORK = 4 * MAX_TABLE_ENTRIES;

export interface Posterior {
  /** Node to state to probability, in the network's order. */
  marginals: Map<string, Map<string, number>>;
  /** A natural logarithm, as the probability of much evidence is too small for a number to hold. */
  logEvidenceProbability: number;
}

/** Nodes that include their own ancestors and the evidence, and so can be solved alone. */
interface Part {
  nodes: number[];
  elimination: Elimination;
}

function tooDense(): InputError {
  return new InputError(
    `The network is too dense for exact inference: it needs more than the limit of ${formatNumber(MAX_TABLE_ENTRIES)} ` +
      'table entries. Remove links or merge states',
  );
}

function planPart(conditioned: ConditionedNetwork, nodes: number[], together: number[] = []): Part | undefined {
  const scopes = [...nodes.map((node) => conditioned.factors[node].scope), together];
  const elimination = planElimination(scopes, conditioned.sizes, MAX_TABLE_ENTRIES);
  return elimination && { nodes, elimination };
}

/** A part for each childless node, unless one is the whole network or together they cost more than `budget`. */
function planByLeaves(conditioned: ConditionedNetwork, budget: number): Part[] | undefined {
  const { network, observed } = conditioned;
  const covered = new Set(observed);
  const groups: number[][] = [];
  let cost = 0;
  for (const node of network.order.toReversed()) {
    if (covered.has(node)) continue;
    const group = withAncestors(network, [node, ...observed]);
    for (const member of group) covered.add(member);
    groups.push(group);
    cost += group.length * NODE_COST;
    if (cost > budget || group.length === network.order.length) return undefined;
  }
  const parts: Part[] = [];
  for (const group of groups) {
    const part = planPart(conditioned, group);
    cost += part?.elimination.entries ?? Infinity;
    if (part === undefined || cost > budget) return undefined;
    parts.push(part);
  }
  return parts;
}

/** An unobserved child links its parents only for its own sake, so a dense network is often cheaper in parts. */
function planParts(conditioned: ConditionedNetwork): Part[] {
  const whole = planPart(conditioned, conditioned.network.order);
  const parts = planByLeaves(conditioned, whole?.elimination.entries ?? MAX_WORK);
  if (parts?.length) return parts;
  if (whole) return [whole];
  throw tooDense();
}

/** The joint distribution of each query's nodes, over all their states: the impossible ones too. */
function solve(conditioned: ConditionedNetwork, part: Part, queries: number[][]): Solution {
  const { network, evidence, factors, sizes, possible } = conditioned;
  const own = part.nodes.map((node) => factors[node]);
  const scopes = queries.map((nodes) => nodes.filter((node) => sizes[node] > 1));
  const { logTotal, distributions } = solveTree(own, scopes, part.elimination, sizes);
  if (logTotal === -Infinity) throw impossibleEvidence(evidence);
  const widened = queries.map((nodes, query) => {
    const joint = new Float64Array(countRows(nodes.map((node) => network.nodes[node])));
    possibleEntries(network, possible, nodes).forEach((entry, place) => {
      joint[entry] = distributions[query][place];
    });
    return joint;
  });
  return { logTotal: evidence.size === 0 ? 0 : Math.min(0, logTotal), distributions: widened };
}

/** The exact distribution of each node given the evidence. */
export function posteriorMarginals(source: BayesianNetwork, evidence: Evidence = NO_EVIDENCE): Posterior {
  const network = indexNetwork(source);
  const conditioned = condition(network, evidence);
  const distributions = new Array<Float64Array>(network.nodes.length);
  let logEvidenceProbability = 0;
  for (const part of planParts(conditioned)) {
    const queries = part.nodes.filter((node) => !(node in distributions)).map((node) => [node]);
    const solved = solve(conditioned, part, queries);
    logEvidenceProbability = solved.logTotal;
    for (const [query, [node]] of queries.entries()) distributions[node] = solved.distributions[query];
  }
  const marginals = new Map(
    network.nodes.map(({ name, states }, node) => [
      name,
      new Map(states.map((state, place) => [state, distributions[node][place]])),
    ]),
  );
  return { marginals, logEvidenceProbability };
}

/** The exact joint distribution of the named nodes given the evidence, last name fastest. */
export function jointDistribution(
  source: BayesianNetwork,
  names: string[],
  evidence: Evidence = NO_EVIDENCE,
): Float64Array {
  const network = indexNetwork(source);
  const nodes = names.map((name) => findNode(network, name));
  if (new Set(nodes).size < nodes.length) throw new InputError('A joint distribution names each node once');
  if (countRows(nodes.map((node) => network.nodes[node])) > MAX_PROBABILITIES) {
    throw new InputError(`A joint distribution may have at most ${formatNumber(MAX_PROBABILITIES)} entries`);
  }
  const conditioned = condition(network, evidence);
  const uncertain = nodes.filter((node) => conditioned.sizes[node] > 1);
  const part = planPart(conditioned, withAncestors(network, [...nodes, ...conditioned.observed]), uncertain);
  if (part === undefined) throw tooDense();
  return solve(conditioned, part, [nodes]).distributions[0];
}
