import { InputError } from '../../common/errors.ts';
import { significant } from '../../common/numbers.ts';
import { listNames } from '../../common/wording.ts';

export interface BayesianNode {
  name: string;
  states: string[];
  parents: string[];
  /** A row for each combination of parent states, last parent fastest; the node's own state is fastest of all. */
  table: number[];
}

export interface BayesianNetwork {
  nodes: BayesianNode[];
}

/** A node's name, and the state that it was seen in. */
export type Evidence = ReadonlyMap<string, string>;

const MAX_NODES = 10_000;
/** Probabilities in all of a network's own tables. */
export const MAX_PROBABILITIES = 5_000_000;
/** Three entries of 0.333 pass, and are rescaled. */
const ROW_TOLERANCE = 1.000001e-3;

/** A checked network, with nodes numbered as in its list and each row summing to 1. */
export interface IndexedNetwork {
  nodes: BayesianNode[];
  indexOf: Map<string, number>;
  parents: number[][];
  tables: Float64Array[];
  /** Parents come before their children. */
  order: number[];
}

export function countRows(parents: Pick<BayesianNode, 'states'>[]): number {
  return parents.reduce((rows, { states }) => rows * states.length, 1);
}

/** Names a table row by its parents' states. */
export function describeRow(parents: Pick<BayesianNode, 'name' | 'states'>[], row: number): string {
  if (parents.length === 0) return 'the row';
  const given = parents.map(({ name, states }, place) => {
    return `${name} = ${states[Math.floor(row / countRows(parents.slice(place + 1))) % states.length]}`;
  });
  return `the row for ${given.join(', ')}`;
}

function firstRepeat(names: string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

function normalisedTable({ states, table }: BayesianNode, parents: BayesianNode[], place: string): Float64Array {
  const expected = countRows(parents) * states.length;
  if (table.length !== expected) {
    throw new InputError(`${place}: its table needs ${expected} probabilities, and has ${table.length}`);
  }
  const values = new Float64Array(table);
  for (let start = 0; start < expected; start += states.length) {
    const fault = (cause: string): InputError =>
      new InputError(`${place}: ${describeRow(parents, start / states.length)} ${cause}`);
    let total = 0;
    for (let entry = start; entry < start + states.length; entry++) {
      if (!(values[entry] >= 0)) throw fault(`holds ${table[entry]}, which is not a probability`);
      total += values[entry];
    }
    if (Math.abs(total - 1) > ROW_TOLERANCE) throw fault(`sums to ${significant(total)}, not 1`);
    for (let entry = start; entry < start + states.length; entry++) values[entry] /= total;
  }
  return values;
}

/** Kahn's algorithm. Nodes on a cycle, or below one, are left out. */
function parentsFirst(parents: number[][]): number[] {
  const children = parents.map((): number[] => []);
  for (const [child, own] of parents.entries()) for (const parent of own) children[parent].push(child);
  const waiting = parents.map((own) => own.length);
  const order = [...parents.keys()].filter((node) => waiting[node] === 0);
  for (const node of order) for (const child of children[node]) if (--waiting[child] === 0) order.push(child);
  return order;
}

/** Each node that could not be ordered has a parent that could not be either, so walking up must come round. */
function findCycle(parents: number[][], ordered: Set<number>): number[] {
  const path = new Set<number>();
  let node = parents.findIndex((_, index) => !ordered.has(index));
  while (!path.has(node)) {
    path.add(node);
    node = parents[node].find((parent) => !ordered.has(parent)) as number;
  }
  const walked = [...path];
  return [...walked.slice(walked.indexOf(node)), node].reverse();
}

/** Checks a network and numbers it. `placeOf` says where a node, or the whole network, came from. */
export function indexNetwork(
  { nodes }: BayesianNetwork,
  placeOf: (node?: number) => string = () => 'The network',
): IndexedNetwork {
  if (nodes.length === 0) throw new InputError(`${placeOf()}: there are no nodes`);
  if (nodes.length > MAX_NODES) throw new InputError(`${placeOf()}: more than the limit of ${MAX_NODES} nodes`);
  const indexOf = new Map(nodes.map(({ name }, index) => [name, index]));
  const at = (index: number): string => `${placeOf(index)}: node "${nodes[index].name}"`;

  const parents = nodes.map((node, index) => {
    if (indexOf.get(node.name) !== index) throw new InputError(`${at(index)} is defined twice`);
    if (node.states.length === 0) throw new InputError(`${at(index)} has no states`);
    const repeated = firstRepeat(node.states) ?? firstRepeat(node.parents);
    if (repeated !== undefined) throw new InputError(`${at(index)} lists "${repeated}" twice`);
    return node.parents.map((name) => {
      const parent = indexOf.get(name);
      if (parent === undefined) throw new InputError(`${at(index)} has the parent "${name}", which is not defined`);
      return parent;
    });
  });

  const order = parentsFirst(parents);
  if (order.length < nodes.length) {
    const cycle = findCycle(parents, new Set(order));
    throw new InputError(`${at(cycle[0])} is on a cycle: ${cycle.map((node) => nodes[node].name).join(' -> ')}`);
  }
  const tables = nodes.map((node, index) => {
    const own = parents[index].map((parent) => nodes[parent]);
    return normalisedTable(node, own, at(index));
  });
  return { nodes, indexOf, parents, tables, order };
}

export function findNode({ nodes, indexOf }: IndexedNetwork, name: string): number {
  const index = indexOf.get(name);
  if (index !== undefined) return index;
  const alike = nodes.find((node) => node.name.toLowerCase() === name.toLowerCase());
  const hint = alike ? `Did you mean "${alike.name}"?` : `It has ${listNames(nodes.map((node) => node.name))}`;
  throw new InputError(`The network has no node "${name}". ${hint}`);
}

/** The given nodes and all their ancestors, parents first. No other node bears on them. */
export function withAncestors({ parents, order }: IndexedNetwork, nodes: Iterable<number>): number[] {
  const found = new Set(nodes);
  for (const node of found) for (const parent of parents[node]) found.add(parent);
  return order.filter((node) => found.has(node));
}
