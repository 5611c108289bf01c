import { createEvaluator, parametersBehind } from './evaluate.ts';
import {
  type EventTree,
  type Expression,
  type Fork,
  type Formula,
  faultAt,
  type HouseStates,
  type Instruction,
  type Place,
  type Sequence,
} from './model.ts';
import { type TreePart, treePartsOf } from './structure.ts';

const MAX_STEPS = 1_000_000;
const ITEMS_A_STEP = 20;

/** A list that paths share as far as they ran together. */
type Chain<Item> = { item: Item; rest: Chain<Item> } | undefined;

interface Path {
  todo: Chain<TreePart>;
  states: Chain<[functionalEvent: string, state: string]>;
  houses: HouseStates;
  formula?: Formula;
  factors: Chain<Expression>;
  sequence?: Sequence;
}

function itemsOf<Item>(chain: Chain<Item>): Item[] {
  const items: Item[] = [];
  for (let link = chain; link; link = link.rest) items.push(link.item);
  return items;
}

function before<Item>(items: readonly Item[], chain: Chain<Item>): Chain<Item> {
  return items.reduceRight<Chain<Item>>((rest, item) => ({ item, rest }), chain);
}

/** Follows every path from an initiating event, through named branches, rules and linked trees. */
class Walk {
  readonly ended = new Map<Sequence, Path[]>();
  /** Whether the paths collect formulas or expressions. */
  collects?: 'collect-formula' | 'collect-expression';
  private readonly open: Path[] = [];
  private readonly tree: EventTree;
  private readonly timeH: number;
  private readonly initiatingEvent?: string;
  private steps = 0;

  constructor(tree: EventTree, timeH: number, initiatingEvent?: string) {
    this.tree = tree;
    this.timeH = timeH;
    this.initiatingEvent = initiatingEvent;
    this.open.push({ todo: before([tree], undefined), states: undefined, houses: new Map(), factors: undefined });
    for (let path = this.open.pop(); path; path = this.open.pop()) this.follow(path);
  }

  private spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MAX_STEPS) {
      throw faultAt(this.tree.place, `the paths of ${this.tree.name} take more than the limit of ${MAX_STEPS} steps`);
    }
  }

  /** Reading a list counts as steps too, so that very long paths meet the limit. */
  private readOut<Item>(chain: Chain<Item>): Item[] {
    const items = itemsOf(chain);
    this.spend(items.length / ITEMS_A_STEP);
    return items;
  }

  private follow(path: Path): void {
    while (path.todo) {
      const part = path.todo.item;
      path.todo = path.todo.rest;
      this.spend(1);
      if (part.kind === 'fork') {
        this.split(path, part);
        return;
      }
      path.todo = before(this.take(path, part), path.todo);
    }
    if (!path.sequence) return;
    if (this.collects === 'collect-expression') this.readOut(path.factors);
    const paths = this.ended.get(path.sequence) ?? [];
    paths.push(path);
    this.ended.set(path.sequence, paths);
  }

  private split(path: Path, { functionalEvent, paths, place }: Fork): void {
    if (this.stateOf(path, functionalEvent) !== undefined) {
      throw faultAt(place, `a path forks twice on the functional event ${functionalEvent}`);
    }
    for (const { state, branch } of paths.toReversed()) {
      const states = before<[string, string]>([[functionalEvent, state]], path.states);
      this.open.push({ ...path, todo: before([branch], path.todo), states });
    }
  }

  private stateOf(path: Path, functionalEvent: string): string | undefined {
    return this.readOut(path.states).find(([name]) => name === functionalEvent)?.[1];
  }

  /** Applies one part to the path, and gives the parts that come next. */
  private take(path: Path, part: Exclude<TreePart, Fork>): readonly TreePart[] {
    switch (part.kind) {
      case 'if': {
        const chosen = this.valueOf(path, part.condition) !== 0 ? part.whenTrue : part.whenFalse;
        return chosen ? [chosen] : [];
      }
      case 'link':
        if (!path.sequence) throw faultAt(part.place, 'only a sequence can link to another event tree');
        if (this.readOut(path.todo).some((later) => later.kind === 'link')) {
          throw faultAt(part.place, 'a sequence can link to only one event tree');
        }
        path.sequence = undefined;
        path.states = undefined;
        break;
      case 'sequence':
        path.sequence = part;
        break;
      case 'set-house-event':
        this.spend(path.houses.size / ITEMS_A_STEP);
        path.houses = new Map([...path.houses, [part.house, part.state]]);
        break;
      case 'collect-formula':
      case 'collect-expression':
        this.collect(path, part);
    }
    return treePartsOf(part);
  }

  private collect(path: Path, instruction: Extract<Instruction, { kind: `collect-${string}` }>): void {
    this.collects ??= instruction.kind;
    if (this.collects !== instruction.kind) {
      const advice = 'give the number a basic event, and collect that as a formula';
      throw faultAt(instruction.place, `unsupported mix of collect-formula and collect-expression: ${advice}`);
    }
    if (instruction.kind === 'collect-expression') {
      const factor = this.readsThePath(instruction.expression)
        ? this.valueOf(path, instruction.expression)
        : instruction.expression;
      path.factors = before([operation('checked probability', [factor], instruction.place)], path.factors);
      return;
    }
    const { formula } = instruction;
    const collected: Formula = path.houses.size > 0 ? { kind: 'with-houses', houses: path.houses, formula } : formula;
    path.formula = path.formula ? { kind: 'and', inputs: [path.formula, collected] } : collected;
  }

  private readsThePath(expression: Expression): boolean {
    const tests = (part: Expression): boolean =>
      typeof part !== 'number' && (part.kind === 'operation' ? part.operands.some(tests) : part.kind.endsWith('-test'));
    return tests(expression) || parametersBehind([expression]).some(({ value }) => tests(value));
  }

  private valueOf(path: Path, expression: Expression): number {
    const { timeH, initiatingEvent } = this;
    const stateOf = (functionalEvent: string): string | undefined => this.stateOf(path, functionalEvent);
    return createEvaluator(parametersBehind([expression]), { timeH, initiatingEvent, stateOf })(expression);
  }
}

function operation(operator: string, operands: Expression[], place: Place): Expression {
  return { kind: 'operation', operator, operands, place };
}

/**
 * Each sequence that the tree can end in, as a formula: any of its paths, each being all that it collected.
 * Paths that collect numbers give one basic event, whose probability is the sum of their products.
 */
export function sequenceFormulas(tree: EventTree, timeH: number, initiatingEvent?: string): Map<Sequence, Formula> {
  const { ended, collects } = new Walk(tree, timeH, initiatingEvent);
  const formulaOf = ({ name, place }: Sequence, paths: Path[]): Formula => {
    if (collects !== 'collect-expression') {
      return { kind: 'or', inputs: paths.map(({ formula }) => formula ?? { kind: 'constant', state: true }) };
    }
    const products = paths.map(({ factors }) => operation('mul', [1, ...itemsOf(factors)], place));
    return { kind: 'basic-event', name, place, probability: operation('add', products, place) };
  };
  return new Map([...ended].map(([sequence, paths]) => [sequence, formulaOf(sequence, paths)]));
}
