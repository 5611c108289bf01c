/** Twice a node's index, plus one if negated. Node 0 is the constant false. */
export type Literal = number;

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;

export interface LogicNode {
  kind: 'constant' | 'event' | 'or' | 'xor' | 'atleast';
  inputs: Literal[];
  /** An event's index, or how many inputs an atleast needs. */
  value: number;
}

export const negated = (literal: Literal): Literal => literal ^ 1;

/**
 * Boolean logic in a normal form: and is a negated or, constants are folded, and equal gates are one node.
 * A node's inputs always come before it, so a loop over the nodes needs no recursion.
 */
export class Logic {
  readonly nodes: LogicNode[] = [{ kind: 'constant', inputs: [], value: 0 }];
  private readonly known = new Map<string, Literal>();

  event(index: number): Literal {
    return 2 * (this.nodes.push({ kind: 'event', inputs: [], value: index }) - 1);
  }

  or(inputs: Literal[]): Literal {
    const distinct = new Set(inputs);
    distinct.delete(FALSE);
    if (inputs.some((input) => input === TRUE || distinct.has(negated(input)))) return TRUE;
    const kept = [...distinct];
    return kept.length > 1 ? this.gate('or', kept, 0) : (kept[0] ?? FALSE);
  }

  and(inputs: Literal[]): Literal {
    return negated(this.or(inputs.map(negated)));
  }

  xor(first: Literal, second: Literal): Literal {
    if (first <= TRUE || second <= TRUE || first >> 1 === second >> 1) return first ^ second;
    return this.gate('xor', [first & ~1, second & ~1], 0) ^ ((first ^ second) & 1);
  }

  atLeast(least: number, inputs: Literal[]): Literal {
    const open = inputs.filter((input) => input > TRUE);
    const needed = least - inputs.filter((input) => input === TRUE).length;
    if (needed <= 0) return TRUE;
    if (needed > open.length) return FALSE;
    if (needed === 1) return this.or(open);
    return needed === open.length ? this.and(open) : this.gate('atleast', open, needed);
  }

  /** A node like one from another graph, on new inputs. */
  like({ kind, value }: LogicNode, inputs: Literal[]): Literal {
    if (kind === 'or') return this.or(inputs);
    if (kind === 'event') return this.event(value);
    if (kind === 'xor') return this.xor(inputs[0], inputs[1]);
    return kind === 'atleast' ? this.atLeast(value, inputs) : FALSE;
  }

  private gate(kind: LogicNode['kind'], inputs: Literal[], value: number): Literal {
    const key = `${kind}${value} ${Int32Array.from(inputs).sort().join()}`;
    let literal = this.known.get(key);
    if (literal === undefined) {
      literal = 2 * (this.nodes.push({ kind, inputs, value }) - 1);
      this.known.set(key, literal);
    }
    return literal;
  }
}

export interface Circuit {
  nodes: LogicNode[];
  root: Literal;
}

/** How many times each node is an input on the way down from the root, which counts as used once. */
export function countUses({ nodes, root }: Circuit): Int32Array {
  const uses = new Int32Array(nodes.length);
  uses[root >> 1] = 1;
  for (let index = root >> 1; index > 0; index--) {
    if (uses[index] > 0) for (const input of nodes[index].inputs) uses[input >> 1]++;
  }
  return uses;
}
