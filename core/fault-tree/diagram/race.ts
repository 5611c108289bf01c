import { Bdd } from './bdd.ts';
import { FALSE, type Literal } from './logic.ts';
import { AllowanceSpent } from './node-table.ts';
import { type ModuleGraph, ORDERINGS } from './orders.ts';

const FIRST_ALLOWANCE = 500_000;

/** Builds a module's diagram in one variable order, and can be resumed when its allowance is raised. */
export class Attempt {
  readonly bdd: Bdd;
  /** The variables by level. */
  readonly order: number[];
  /** The diagram of each node of the graph that is done. */
  readonly edges: Literal[];
  private readonly graph: ModuleGraph;

  constructor(graph: ModuleGraph, order: number[]) {
    this.graph = graph;
    this.order = order;
    this.bdd = new Bdd(order.length);
    this.edges = order.slice();
    order.forEach((variable, level) => {
      this.edges[variable] = this.bdd.variable(level);
    });
  }

  /** Whether it finished within that much more work. */
  advance(work: number): boolean {
    const { bdd, edges, graph } = this;
    bdd.table.allowance = bdd.table.work + work;
    try {
      while (edges.length < graph.nodes.length) {
        const { kind, inputs, value } = graph.nodes[edges.length];
        // Deepest first, so that each step adds to the top of the diagram and leaves the rest alone.
        const operands = inputs
          .map((input) => edges[input >> 1] ^ (input & 1))
          .sort((first, second) => bdd.levelOf(second) - bdd.levelOf(first));
        if (kind === 'atleast') edges.push(bdd.atLeast(value, operands));
        else if (kind === 'xor') edges.push(bdd.xor(operands[0], operands[1]));
        else edges.push(operands.reduce((first, second) => bdd.or(first, second), FALSE));
      }
      return true;
    } catch (error) {
      if (error instanceof AllowanceSpent) return false;
      throw error;
    }
  }
}

/** The first variable order to finish, and the work of them all. Throws AllowanceSpent past the limit. */
export function race(graph: ModuleGraph, limit: number): { winner: Attempt; work: number } {
  const attempts: Attempt[] = [];
  const work = (): number => attempts.reduce((total, { bdd }) => total + bdd.table.work, 0);
  const run = (attempt: Attempt, allowance: number): boolean => {
    if (work() >= limit) throw new AllowanceSpent();
    return attempt.advance(Math.min(allowance, limit - work()));
  };
  for (const ordering of ORDERINGS) {
    const order = ordering(graph);
    if (!order) continue;
    const attempt = new Attempt(graph, order);
    attempts.push(attempt);
    if (run(attempt, FIRST_ALLOWANCE)) return { winner: attempt, work: work() };
  }
  for (let allowance = FIRST_ALLOWANCE; ; allowance *= 2) {
    for (const attempt of attempts) if (run(attempt, allowance)) return { winner: attempt, work: work() };
  }
}
