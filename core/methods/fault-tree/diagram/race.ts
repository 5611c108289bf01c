import { Bdd } from './bdd.ts';
import { FALSE, type Literal } from './logic.ts';
import { AllowanceSpent } from './node-table.ts';
import { type ModuleGraph, ORDERINGS } from './orders.ts';

const FIRST_ALLOWANCE = 500_000;

/** After each order's first try, fewer and fewer go on: those that have done the most gates. */
const HEATS = [
  { runners: 3, allowance: 1_000_000 },
  { runners: 2, allowance: 3_000_000 },
  { runners: 1, allowance: Number.POSITIVE_INFINITY },
];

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
  let work = 0;
  const finishes = (attempt: Attempt, allowance: number): boolean => {
    const before = attempt.bdd.table.work;
    const finished = attempt.advance(Math.min(allowance, limit - work));
    work += attempt.bdd.table.work - before;
    if (work > limit) throw new AllowanceSpent();
    return finished;
  };
  const attempts: Attempt[] = [];
  for (const ordering of ORDERINGS) {
    const order = ordering(graph);
    if (!order) continue;
    const attempt = new Attempt(graph, order);
    if (finishes(attempt, FIRST_ALLOWANCE)) return { winner: attempt, work };
    attempts.push(attempt);
  }
  for (const { runners, allowance } of HEATS) {
    attempts.sort((first, second) => second.edges.length - first.edges.length).splice(runners);
    const winner = attempts.find((attempt) => finishes(attempt, allowance));
    if (winner) return { winner, work };
  }
  throw new AllowanceSpent();
}
