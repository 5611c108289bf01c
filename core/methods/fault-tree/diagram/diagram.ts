import type { Bdd } from './bdd.ts';
import { type Circuit, type Literal, type LogicNode, TRUE } from './logic.ts';
import { findModules } from './modules.ts';
import type { ModuleGraph } from './orders.ts';
import { race } from './race.ts';
import { simplify } from './simplify.ts';

/** A variable is a basic event or an inner module, by index. */
export type Variable = { event: number; module?: undefined } | { module: number; event?: undefined };

/**
 * One module's binary decision diagram. Node 0 is false and node 1 true; a node's branches come before it,
 * and the last node is the root. It is false when all its variables are, so cut sets can be put in its place.
 */
export interface Module {
  /** By level, from the top. */
  variables: Variable[];
  levels: Int32Array;
  lows: Int32Array;
  highs: Int32Array;
}

/** Modules, inner ones first. */
export interface Diagram {
  modules: Module[];
  /** The top event is this variable, or false without one... */
  top?: Variable;
  /** ...or the opposite. */
  negated: boolean;
}

/** What a module's parent sees of it. */
type Outcome = Pick<Diagram, 'top' | 'negated'>;

/** The nodes under a plain edge, with complement edges written out. */
function extract({ table }: Bdd, root: Literal): Omit<Module, 'variables'> {
  const { nodes } = table;
  const positions = new Int32Array(root + 2);
  positions[root] = 1;
  let count = 2;
  for (let edge = root; edge > TRUE; edge--) {
    if (positions[edge] === 0) continue;
    count++;
    positions[nodes[4 * (edge >> 1) + 1] ^ (edge & 1)] = 1;
    positions[nodes[4 * (edge >> 1) + 2] ^ (edge & 1)] = 1;
  }
  const levels = new Int32Array(count);
  const lows = new Int32Array(count);
  const highs = new Int32Array(count);
  positions.set([0, 1]);
  for (let edge = 2, next = 2; edge <= root; edge++) {
    if (positions[edge] === 0) continue;
    levels[next] = nodes[4 * (edge >> 1)];
    lows[next] = positions[nodes[4 * (edge >> 1) + 1] ^ (edge & 1)];
    highs[next] = positions[nodes[4 * (edge >> 1) + 2] ^ (edge & 1)];
    positions[edge] = next++;
  }
  return { levels, lows, highs };
}

const LEAF: LogicNode = { kind: 'event', inputs: [], value: 0 };

/** The part of the circuit between a module's root and the modules inside it. */
function moduleGraph(
  nodes: LogicNode[],
  root: number,
  outcomes: Map<number, Outcome>,
): { graph: ModuleGraph; variables: Variable[] } {
  const members = new Set([root]);
  for (const index of members) {
    if (!outcomes.has(index)) for (const input of nodes[index].inputs) members.add(input >> 1);
  }
  const sorted = [...Int32Array.from(members).sort()];
  const literals = new Map<number, Literal>();
  const local: LogicNode[] = [];
  const variables: Variable[] = [];
  for (const index of sorted) {
    const outcome = outcomes.get(index);
    if (!outcome?.top) continue;
    literals.set(index, 2 * local.length + Number(outcome.negated));
    local.push(LEAF);
    variables.push(outcome.top);
  }
  for (const index of sorted) {
    const outcome = outcomes.get(index);
    if (outcome?.top) continue;
    literals.set(index, 2 * local.length + Number(outcome?.negated ?? false));
    // A module that proved constant stands as an or of nothing.
    const { kind, inputs, value } = outcome ? { ...LEAF, kind: 'or' as const } : nodes[index];
    local.push({ kind, value, inputs: inputs.map((input) => (literals.get(input >> 1) as Literal) ^ (input & 1)) });
  }
  return { graph: { variableCount: variables.length, nodes: local }, variables };
}

/** Throws AllowanceSpent once `nodeLimit` nodes have been worked out, over all modules and variable orders. */
export function buildDiagram(original: Circuit, nodeLimit: number): Diagram {
  const circuit = simplify(original);
  const { nodes, root } = circuit;
  const isModule = findModules(circuit);
  const modules: Module[] = [];
  const outcomes = new Map<number, Outcome>([[0, { negated: false }]]);
  let remaining = nodeLimit;
  nodes.forEach(({ kind, value }, index) => {
    if (!isModule[index]) return;
    if (kind === 'event') {
      outcomes.set(index, { top: { event: value }, negated: false });
      return;
    }
    const { graph, variables } = moduleGraph(nodes, index, outcomes);
    const { winner, work } = race(graph, remaining);
    remaining -= work;
    const edge = winner.edges[graph.nodes.length - 1];
    outcomes.set(index, { top: edge > TRUE ? { module: modules.length } : undefined, negated: (edge & 1) === 1 });
    if (edge <= TRUE) return;
    const { levels, lows, highs } = extract(winner.bdd, edge & ~1);
    modules.push({ variables: winner.order.map((variable) => variables[variable]), levels, lows, highs });
  });
  const { top, negated } = outcomes.get(root >> 1) as Outcome;
  return { modules, top, negated: negated !== ((root & 1) === 1) };
}
