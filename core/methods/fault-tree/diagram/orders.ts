import type { LogicNode } from './logic.ts';

/** Two of the orders take up to variables x edges steps, and are left out where that would pass this. */
const MAX_ORDERING_STEPS = 3e7;

/** One module, numbered from 0: its variables (events and inner modules), then its gates from the bottom up. */
export interface ModuleGraph {
  variableCount: number;
  nodes: LogicNode[];
}

/** Gives the variables from the top of the diagram down, or nothing where it does not suit the module. */
export type Ordering = (graph: ModuleGraph) => number[] | undefined;

function depthFirst(
  { variableCount, nodes }: ModuleGraph,
  compare: (first: number, second: number) => number,
): number[] {
  const order: number[] = [];
  const seen = new Uint8Array(nodes.length);
  const stack = [nodes.length - 1];
  for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
    if (seen[index]) continue;
    seen[index] = 1;
    if (index < variableCount) order.push(index);
    const inputs = nodes[index].inputs.map((input) => input >> 1).sort(compare);
    for (const input of inputs.reverse()) stack.push(input);
  }
  return order;
}

/** The number of leaves under each node, were shared gates written out in full. */
function leafCounts({ nodes }: ModuleGraph): Float64Array {
  const counts = new Float64Array(nodes.length);
  nodes.forEach(({ inputs }, index) => {
    const total = inputs.reduce((leaves, input) => leaves + counts[input >> 1], 0);
    counts[index] = Math.min(total || 1, Number.MAX_VALUE);
  });
  return counts;
}

const smallestGateFirst: Ordering = (graph) => {
  const leaves = leafCounts(graph);
  const rank = (index: number): number => (index < graph.variableCount ? Number.MAX_VALUE : leaves[index]);
  return depthFirst(graph, (first, second) => rank(first) - rank(second));
};

const largestFirst: Ordering = (graph) => {
  const leaves = leafCounts(graph);
  return depthFirst(graph, (first, second) => leaves[second] - leaves[first]);
};

function isTooLarge({ variableCount, nodes }: ModuleGraph): boolean {
  return variableCount * nodes.reduce((edges, { inputs }) => edges + inputs.length, 0) > MAX_ORDERING_STEPS;
}

function parentsIn({ nodes }: ModuleGraph): number[][] {
  const parents = nodes.map((): number[] => []);
  nodes.forEach(({ inputs }, gate) => {
    for (const input of inputs) parents[input >> 1].push(gate);
  });
  return parents;
}

/** Depth first, always into the input that brings the fewest variables not yet placed. */
const fewestNewFirst: Ordering = (graph) => {
  if (isTooLarge(graph)) return undefined;
  const { variableCount, nodes } = graph;
  const parents = parentsIn(graph);
  const unplaced = new Int32Array(nodes.length);
  const lastCounted = new Int32Array(nodes.length);
  let walks = 0;
  const countAbove = (variable: number, change: number): void => {
    walks++;
    const stack = [variable];
    for (let index = stack.pop(); index !== undefined; index = stack.pop()) {
      if (lastCounted[index] === walks) continue;
      lastCounted[index] = walks;
      unplaced[index] += change;
      for (const gate of parents[index]) stack.push(gate);
    }
  };
  for (let variable = 0; variable < variableCount; variable++) countAbove(variable, 1);
  const order: number[] = [];
  const trail = [nodes.length - 1];
  for (let gate = trail.at(-1); gate !== undefined; gate = trail.at(-1)) {
    let next = -1;
    for (const input of nodes[gate].inputs) {
      if (unplaced[input >> 1] > 0 && (next < 0 || unplaced[input >> 1] < unplaced[next])) next = input >> 1;
    }
    if (next < 0) trail.pop();
    else if (next >= variableCount) trail.push(next);
    else {
      order.push(next);
      countAbove(next, -1);
    }
  }
  return order;
};

/**
 * Minato's dynamic weight assignment: a weight of 1 flows down from the top, split evenly at each gate.
 * The variable that gets most comes next and is taken out, which draws its neighbours after it.
 */
const heaviestFirst: Ordering = (graph) => {
  if (isTooLarge(graph)) return undefined;
  const { variableCount, nodes } = graph;
  const open = nodes.map(({ inputs }) => inputs.map((input) => input >> 1));
  const parents = parentsIn(graph);
  const weights = new Float64Array(nodes.length);
  const order: number[] = [];
  while (order.length < variableCount) {
    const heaviest = heaviestVariable(open, variableCount, weights);
    order.push(heaviest);
    const finished = [heaviest];
    for (let index = finished.pop(); index !== undefined; index = finished.pop()) {
      for (const gate of parents[index]) {
        open[gate].splice(open[gate].indexOf(index), 1);
        if (open[gate].length === 0) finished.push(gate);
      }
    }
  }
  return order;
};

function heaviestVariable(open: number[][], variableCount: number, weights: Float64Array): number {
  weights.fill(0);
  weights[open.length - 1] = 1;
  for (let gate = open.length - 1; gate >= variableCount; gate--) {
    const inputs = open[gate];
    // The floor keeps a variable in the running when a long chain has halved its weight to nothing.
    const share = Math.max(weights[gate] / inputs.length, Number.MIN_VALUE);
    for (let position = 0; position < inputs.length; position++) weights[inputs[position]] += share;
  }
  let heaviest = 0;
  for (let variable = 1; variable < variableCount; variable++) {
    if (weights[variable] > weights[heaviest]) heaviest = variable;
  }
  return heaviest;
}

/** No order is best for every tree, and a poor one can cost a thousand times more, so these are raced. */
export const ORDERINGS: Ordering[] = [heaviestFirst, fewestNewFirst, largestFirst, smallestGateFirst];
