import { InputError } from '../../common/errors.ts';
import { buildDiagram } from './diagram/diagram.ts';
import { circuitOf } from './diagram/from-formula.ts';
import { AllowanceSpent } from './diagram/node-table.ts';
import { Quantifier } from './diagram/probability.ts';
import { createEvaluator, DEFAULT_MISSION_TIME_H, eventProbabilities } from './model/evaluate.ts';
import type { BasicEvent, FaultTreeModel } from './model/model.ts';
import { chooseTops, type Top, type TopChoice } from './model/tops.ts';

/** A top event made ready for evaluation at any time. */
export interface CompiledTop {
  events: BasicEvent[];
  quantifier: Quantifier;
  /** The array is reused by the next call. */
  eventProbabilitiesAt(timeH: number): Float64Array;
  probabilityAt(timeH: number): number;
}

/** Checks every number in the model, used or not, and finds the tops that the caller or the files ask for. */
export function prepareTops(model: FaultTreeModel, choice: Partial<TopChoice>): { tops: Top[]; missionTimeH: number } {
  const missionTimeH = choice.missionTimeH ?? model.missionTimeH ?? DEFAULT_MISSION_TIME_H;
  if (!(missionTimeH >= 0 && Number.isFinite(missionTimeH))) {
    throw new InputError(`the mission time must be a number of hours from 0 up, not ${missionTimeH}`);
  }
  createEvaluator(model.parameters, { timeH: missionTimeH });
  const basicEvents = model.events.filter((event) => event.kind === 'basic-event');
  eventProbabilities(basicEvents.filter((event) => event.probability !== undefined))(missionTimeH);
  const tops = chooseTops(model, {
    top: choice.top ?? model.top,
    initiatingEvent: choice.initiatingEvent,
    missionTimeH,
  });
  return { tops, missionTimeH };
}

/** Runs work that may meet the limit on nodes, and words that for the user. */
export function withinNodeLimit<Result>(subject: string, nodeLimit: number, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof AllowanceSpent)) throw error;
    throw new InputError(
      `${subject} cannot be solved exactly within the limit of ${nodeLimit.toLocaleString('en')} decision diagram ` +
        'nodes; split the tree, or work out a gate lower down',
    );
  }
}

export function compileTop(model: FaultTreeModel, top: Top, nodeLimit: number): CompiledTop {
  const subject = `${model.source}: ${top.name}`;
  const { circuit, events } = circuitOf(top.formula, subject);
  const eventProbabilitiesAt = eventProbabilities(events);
  const diagram = withinNodeLimit(subject, nodeLimit, () => buildDiagram(circuit, nodeLimit));
  const quantifier = new Quantifier(diagram);
  const probabilityAt = (timeH: number): number => quantifier.probability(eventProbabilitiesAt(timeH));
  return { events, quantifier, eventProbabilitiesAt, probabilityAt };
}
