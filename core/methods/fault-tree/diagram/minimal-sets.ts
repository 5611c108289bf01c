import type { Module } from './diagram.ts';
import { NodeTable } from './node-table.ts';

/** In a zero-suppressed diagram, node 0 is no sets at all and node 1 is the empty set alone. */
const NO_SETS = 0;
const EMPTY_SET = 1;

const FRAME = 4;
const [AWAITS_LOW, AWAITS_FIRST_SIFT, AWAITS_HIGH] = [0, 1, 2];

/** A zero-suppressed decision diagram (Minato 1993) of families of sets, in which no set holds another. */
class Families {
  readonly table: NodeTable;
  private readonly stack: Int32Array;

  constructor(levels: number, allowance: number) {
    this.table = new NodeTable(2, allowance);
    this.stack = new Int32Array(FRAME * (levels + 1));
  }

  node(level: number, low: number, high: number): number {
    return high === NO_SETS ? low : this.table.find(level, low, high);
  }

  /** The sets of one family that hold no set of the other. */
  without(family: number, excluded: number): number {
    const { table, stack } = this;
    let depth = 0;
    let f = family;
    let g = excluded;
    for (;;) {
      let result = -1;
      if (f === NO_SETS) result = NO_SETS;
      else {
        // Sets with a variable above all of f's cannot lie within any set of f.
        while (table.nodes[4 * g] < table.nodes[4 * f]) g = table.nodes[4 * g + 1];
        if (g === NO_SETS) result = f;
        else result = g === EMPTY_SET || f === g ? NO_SETS : table.recall(f, g);
      }
      if (result < 0) {
        stack[depth] = f;
        stack[depth + 1] = g;
        stack[depth + 2] = AWAITS_LOW;
        depth += FRAME;
        f = table.nodes[4 * f + 1];
        continue;
      }

      while (depth > 0 && stack[depth - 2] === AWAITS_HIGH) {
        depth -= FRAME;
        result = this.node(table.nodes[4 * stack[depth]], stack[depth + 3], result);
        table.remember(stack[depth], stack[depth + 1], result);
      }
      if (depth === 0) return result;
      const { nodes } = table;
      const [whole, others] = [stack[depth - 4], stack[depth - 3]];
      if (stack[depth - 2] === AWAITS_LOW) {
        // Sets with the variable are sifted against the others without it, then against any with it.
        stack[depth - 1] = result;
        stack[depth - 2] = nodes[4 * whole] === nodes[4 * others] ? AWAITS_FIRST_SIFT : AWAITS_HIGH;
        f = nodes[4 * whole + 2];
        g = others;
      } else {
        stack[depth - 2] = AWAITS_HIGH;
        f = result;
        g = nodes[4 * others + 2];
      }
    }
  }
}

/** The nodes under a root, numbered as in a module. */
function compact({ nodes }: NodeTable, root: number): Omit<Module, 'variables'> {
  const positions = new Int32Array(root + 1);
  positions[root] = 1;
  let count = 2;
  for (let node = root; node > EMPTY_SET; node--) {
    if (positions[node] === 0) continue;
    count++;
    positions[nodes[4 * node + 1]] = 1;
    positions[nodes[4 * node + 2]] = 1;
  }
  const [levels, lows, highs] = [new Int32Array(count), new Int32Array(count), new Int32Array(count)];
  positions.set([NO_SETS, EMPTY_SET]);
  for (let node = 2, next = 2; node <= root; node++) {
    if (positions[node] === 0) continue;
    levels[next] = nodes[4 * node];
    lows[next] = positions[nodes[4 * node + 1]];
    highs[next] = positions[nodes[4 * node + 2]];
    positions[node] = next++;
  }
  return { levels, lows, highs };
}

/**
 * Each module's minimal cut sets, as a zero-suppressed diagram over the same variables (Rauzy 1993):
 * those of the low branch, and the variable joined to those of the high branch that hold none of them.
 * Throws AllowanceSpent past the limit.
 */
export function minimalSets(modules: Module[], nodeLimit: number): Module[] {
  let remaining = nodeLimit;
  return modules.map(({ variables, levels, lows, highs }) => {
    const families = new Families(variables.length, remaining);
    const minimal = new Int32Array(levels.length);
    minimal[1] = EMPTY_SET;
    for (let node = 2; node < levels.length; node++) {
      const low = minimal[lows[node]];
      minimal[node] = families.node(levels[node], low, families.without(minimal[highs[node]], low));
    }
    remaining -= families.table.work;
    return { variables, ...compact(families.table, minimal[levels.length - 1]) };
  });
}
