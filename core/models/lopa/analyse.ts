import { validate } from '../../common/validate.ts';
import type { ActionMatrix } from '../../settings/action-matrix.ts';
import { type Evaluation, evaluate, failureProbability } from './evaluate.ts';
import { type LopaInput, lopaSchema } from './model.ts';
import { applyNewCounts, type EventUpdate, type LayerUpdate } from './monitor.ts';
import { type LopaResponse, respond } from './respond.ts';

/** The analysis and the response again, with the new counts taken in. */
export interface Monitoring extends Evaluation {
  event_updates: EventUpdate[];
  layer_updates: LayerUpdate[];
  response?: LopaResponse;
}

export interface LopaResult extends Evaluation {
  name?: string;
  severity: string;
  confidence: number;
  layers: { name: string; failure_probability: number }[];
  response?: LopaResponse;
  monitoring?: Monitoring;
  action_matrix: ActionMatrix;
}

/**
 * Layer of protection analysis in its six stages: identify the events, build their scenarios, analyse them,
 * respond with added layers, evaluate again, and monitor. `place` starts any error message.
 */
export function analyseLopa(input: LopaInput, place = 'LOPA'): LopaResult {
  const model = validate(lopaSchema, input, place);
  const present = evaluate(model, model.layers);

  let monitoring: Monitoring | undefined;
  if (model.new_events.length + model.new_layer_tests.length > 0) {
    const { updated, ...updates } = applyNewCounts(model);
    const now = evaluate(updated, updated.layers);
    monitoring = { ...now, ...updates, response: respond(updated, now) };
  }

  return {
    name: model.name,
    severity: model.severity,
    confidence: model.confidence,
    ...present,
    layers: model.layers.map((layer) => ({ name: layer.name, failure_probability: failureProbability(layer) })),
    response: respond(model, present),
    monitoring,
    action_matrix: model.action_matrix,
  };
}
