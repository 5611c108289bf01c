import { InputError } from '../../../common/errors.ts';
import type { BasicEvent, Connective, Formula, HouseStates } from '../model/model.ts';
import { postOrder } from '../model/post-order.ts';
import { inputsOf } from '../model/structure.ts';
import { type Circuit, FALSE, type Literal, Logic, negated } from './logic.ts';

/** Each path that sets house events takes its own copy of the gates under what it collects. */
const MAX_FORMULAS = 5_000_000;

function connect(logic: Logic, { kind, min = 0, max = 0 }: Connective, inputs: Literal[]): Literal {
  switch (kind) {
    case 'and':
      return logic.and(inputs);
    case 'or':
      return logic.or(inputs);
    case 'nand':
      return negated(logic.and(inputs));
    case 'not':
    case 'nor':
      return negated(logic.or(inputs));
    case 'xor':
      return inputs.reduce((first, second) => logic.xor(first, second));
    case 'iff':
      return negated(logic.xor(inputs[0], inputs[1]));
    case 'imply':
      return logic.or([negated(inputs[0]), inputs[1]]);
    case 'atleast':
      return logic.atLeast(min, inputs);
    case 'cardinality':
      return logic.and([logic.atLeast(min, inputs), negated(logic.atLeast(max + 1, inputs))]);
  }
}

/** A formula as a circuit, with the basic events under it in the order of their indices. */
export function circuitOf(top: Formula, subject: string): { circuit: Circuit; events: BasicEvent[] } {
  const logic = new Logic();
  const eventLiterals = new Map<BasicEvent, Literal>();
  let translated = 0;

  const translate = (root: Formula, houses: HouseStates): Literal => {
    const literals = new Map<Formula, Literal>();
    const literalOf = (formula: Formula, inputs: Literal[]): Literal => {
      switch (formula.kind) {
        case 'gate':
          return inputs[0];
        case 'constant':
          return Number(formula.state);
        case 'house-event':
          return Number(houses.get(formula) ?? formula.state);
        case 'with-houses':
          return translate(formula.formula, formula.houses);
        case 'basic-event': {
          if (formula.causes) return logic.or(inputs);
          const literal = eventLiterals.get(formula) ?? logic.event(eventLiterals.size);
          eventLiterals.set(formula, literal);
          return literal;
        }
        default:
          return connect(logic, formula, inputs);
      }
    };
    for (const formula of postOrder([root], inputsOf)) {
      if (++translated > MAX_FORMULAS) {
        throw new InputError(`${subject} expands to more than the limit of ${MAX_FORMULAS} gates and events`);
      }
      const inputs = inputsOf(formula).map((input) => literals.get(input) ?? FALSE);
      literals.set(formula, literalOf(formula, inputs));
    }
    return literals.get(root) ?? FALSE;
  };

  const root = translate(top, new Map());
  return { circuit: { nodes: logic.nodes, root }, events: [...eventLiterals.keys()] };
}
