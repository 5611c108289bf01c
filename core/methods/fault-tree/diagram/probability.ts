import type { Diagram, Module, Variable } from './diagram.ts';

/** Chances of true and of false are both carried, since 1 - p would lose the digits of a small one. */
export interface Chances {
  ofTrue: Float64Array;
  ofFalse: Float64Array;
}

function chancesFor(count: number): Chances {
  return { ofTrue: new Float64Array(count), ofFalse: new Float64Array(count) };
}

/** Exact probabilities on a diagram. Its arrays are made once, so that each further evaluation is quick. */
export class Quantifier {
  /** By module, then by node, as of the last evaluation. */
  readonly nodes: Chances[];
  /** By module, then by level. */
  readonly variables: Chances[];
  readonly diagram: Diagram;

  constructor(diagram: Diagram) {
    this.diagram = diagram;
    this.nodes = diagram.modules.map(({ levels }) => chancesFor(levels.length));
    this.variables = diagram.modules.map(({ variables }) => chancesFor(variables.length));
  }

  /** The top event's probability, from the basic events'. */
  probability(events: Float64Array): number {
    const { modules, top, negated } = this.diagram;
    for (let index = 0; index < modules.length; index++) {
      const { ofTrue, ofFalse } = this.variables[index];
      const { variables } = modules[index];
      for (let level = 0; level < variables.length; level++) {
        ofTrue[level] = this.chance(variables[level], true, events);
        ofFalse[level] = this.chance(variables[level], false, events);
      }
      fillNodes(modules[index], this.variables[index], this.nodes[index]);
    }
    return top ? Math.min(1, this.chance(top, !negated, events)) : Number(negated);
  }

  private chance({ event, module }: Variable, state: boolean, events: Float64Array): number {
    if (module === undefined) return state ? events[event] : 1 - events[event];
    const chances = state ? this.nodes[module].ofTrue : this.nodes[module].ofFalse;
    return chances[chances.length - 1];
  }
}

/** Shannon's expansion: P(node) = p P(high) + (1 - p) P(low). */
function fillNodes({ levels, lows, highs }: Module, variables: Chances, { ofTrue, ofFalse }: Chances): void {
  ofFalse[0] = 1;
  ofTrue[1] = 1;
  for (let node = 2; node < levels.length; node++) {
    const occurs = variables.ofTrue[levels[node]];
    const holds = variables.ofFalse[levels[node]];
    ofTrue[node] = occurs * ofTrue[highs[node]] + holds * ofTrue[lows[node]];
    ofFalse[node] = occurs * ofFalse[highs[node]] + holds * ofFalse[lows[node]];
  }
}
