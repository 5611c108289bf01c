import { type BasicEvent, type Expression, faultAt, type Parameter } from './model.ts';
import { OPERATORS } from './operators.ts';
import { postOrder } from './post-order.ts';
import { cycleError } from './structure.ts';

export const DEFAULT_MISSION_TIME_H = 8760;

/** A sum of branch probabilities may pass 1 by rounding alone. */
const ROUNDING = 1e-12;

/** When an expression is read and, in an event tree, where. */
export interface Circumstances {
  timeH: number;
  initiatingEvent?: string;
  stateOf?: (functionalEvent: string) => string | undefined;
}

export type Evaluate = (expression: Expression) => number;

function parametersIn(expression: Expression): Parameter[] {
  if (typeof expression === 'number') return [];
  if (expression.kind === 'parameter') return [expression];
  return expression.kind === 'operation' ? expression.operands.flatMap(parametersIn) : [];
}

/** The parameters that these expressions rest on, each after those that it uses. */
export function parametersBehind(expressions: Expression[]): Parameter[] {
  return postOrder(expressions.flatMap(parametersIn), ({ value }) => parametersIn(value), cycleError);
}

/** `parameters` come from `parametersBehind`. Taking them in that order keeps the call stack shallow. */
export function createEvaluator(parameters: Parameter[], circumstances: Circumstances): Evaluate {
  const known = new Map<Parameter, number>();

  const evaluate: Evaluate = (expression) => {
    if (typeof expression === 'number') return expression;
    switch (expression.kind) {
      case 'parameter':
        return known.get(expression) ?? evaluate(expression.value);
      case 'mission-time':
        return circumstances.timeH;
      case 'initiating-event-test':
        return Number(circumstances.initiatingEvent === expression.name);
      case 'functional-event-test':
        return Number(circumstances.stateOf?.(expression.name) === expression.state);
    }
    const { operator: name, operands, place } = expression;
    const operator = OPERATORS.get(name);
    if (!operator) return evaluate(chosenCase(operands));
    const values = operands.map(evaluate);
    const fault = operator.fault?.(values);
    if (fault) throw faultAt(place, fault);
    const value = operator.apply(values);
    if (!Number.isFinite(value)) throw faultAt(place, `${name} of ${values.join(', ')} has no finite value`);
    return value;
  };

  /** ite and switch hold pairs of a condition and a value, then a default. Only the chosen value is read. */
  const chosenCase = (operands: Expression[]): Expression => {
    let index = 0;
    while (index + 1 < operands.length && evaluate(operands[index]) === 0) index += 2;
    return operands[Math.min(index + 1, operands.length - 1)];
  };

  for (const parameter of parameters) known.set(parameter, evaluate(parameter.value));
  return evaluate;
}

/** The events' probabilities at any time. The array is reused by the next call. */
export function eventProbabilities(events: BasicEvent[]): (timeH: number) => Float64Array {
  const expressions = events.map(({ name, place, probability }) => {
    if (probability === undefined) throw faultAt(place, `the basic event ${name} has no probability`);
    return probability;
  });
  const parameters = parametersBehind(expressions);
  const probabilities = new Float64Array(events.length);
  return (timeH) => {
    const evaluate = createEvaluator(parameters, { timeH });
    for (let index = 0; index < events.length; index++) {
      const value = evaluate(expressions[index]);
      if (!(value >= 0 && value <= 1 + ROUNDING)) {
        const when = typeof expressions[index] === 'number' ? '' : ` at ${timeH} h`;
        const { name, place } = events[index];
        throw faultAt(place, `the probability of ${name} is ${value}${when}, outside 0..1`);
      }
      probabilities[index] = Math.min(1, value);
    }
    return probabilities;
  };
}
