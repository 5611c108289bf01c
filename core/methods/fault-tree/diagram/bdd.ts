import { FALSE, type Literal, negated, TRUE } from './logic.ts';
import { NodeTable } from './node-table.ts';

const FRAME = 6;
const PENDING = -1;

/**
 * A reduced ordered binary decision diagram with complement edges (Brace, Rudell and Bryant 1990).
 * Low edges are never complemented, so a plain edge is a function that is false when all its variables are.
 */
export class Bdd {
  readonly table: NodeTable;
  private readonly stack: Int32Array;

  constructor(levels: number) {
    this.table = new NodeTable(1, 0);
    this.stack = new Int32Array(FRAME * (levels + 1));
  }

  variable(level: number): Literal {
    return 2 * this.table.find(level, FALSE, TRUE);
  }

  levelOf(edge: Literal): number {
    return this.table.nodes[4 * (edge >> 1)];
  }

  /** Shannon's expansion, f g = x f1 g1 + !x f0 g0, on a stack of its own: it is as deep as there are variables. */
  and(first: Literal, second: Literal): Literal {
    const { table, stack } = this;
    let depth = 0;
    let f = first;
    let g = second;
    for (;;) {
      if (f > g) {
        const larger = f;
        f = g;
        g = larger;
      }
      let result: number;
      if (f === FALSE || (f ^ g) === 1) result = FALSE;
      else if (f === TRUE || f === g) result = g;
      else result = table.recall(f, g);

      if (result < 0) {
        const { nodes } = table;
        const fAt = 4 * (f >> 1);
        const gAt = 4 * (g >> 1);
        const fLevel = nodes[fAt];
        const gLevel = nodes[gAt];
        stack[depth] = f;
        stack[depth + 1] = g;
        stack[depth + 2] = Math.min(fLevel, gLevel);
        stack[depth + 3] = fLevel <= gLevel ? nodes[fAt + 2] ^ (f & 1) : f;
        stack[depth + 4] = gLevel <= fLevel ? nodes[gAt + 2] ^ (g & 1) : g;
        stack[depth + 5] = PENDING;
        depth += FRAME;
        if (fLevel <= gLevel) f = nodes[fAt + 1] ^ (f & 1);
        if (gLevel <= fLevel) g = nodes[gAt + 1] ^ (g & 1);
        continue;
      }

      while (depth > 0 && stack[depth - 1] !== PENDING) {
        depth -= FRAME;
        const low = stack[depth + 5];
        const sign = low & 1;
        if (low !== result) result = 2 * table.find(stack[depth + 2], low ^ sign, result ^ sign) + sign;
        table.remember(stack[depth], stack[depth + 1], result);
      }
      if (depth === 0) return result;
      stack[depth - 1] = result;
      f = stack[depth - 3];
      g = stack[depth - 2];
    }
  }

  or(first: Literal, second: Literal): Literal {
    return negated(this.and(negated(first), negated(second)));
  }

  xor(first: Literal, second: Literal): Literal {
    return this.or(this.and(first, negated(second)), this.and(negated(first), second));
  }

  atLeast(least: number, inputs: Literal[]): Literal {
    // reached[k]: at least k of the inputs so far are true.
    const reached = Array.from({ length: least + 1 }, (_, count) => (count === 0 ? TRUE : FALSE));
    inputs.forEach((input, seen) => {
      const fewestUseful = Math.max(1, least - (inputs.length - 1 - seen));
      for (let count = Math.min(least, seen + 1); count >= fewestUseful; count--) {
        reached[count] = this.or(reached[count], this.and(input, reached[count - 1]));
      }
    });
    return reached[least];
  }
}
