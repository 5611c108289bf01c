// Updates a model with what has been counted since it was made.

import jStat from 'jstat';
import { sum } from '../../common/numbers.ts';
import { failureProbability, observedFrequency } from './evaluate.ts';
import type { Layer, LopaModel, Scenario } from './model.ts';

/**
 * Assumed: a rate or probability given without its counts weighs as much as half an event. That is the usual
 * weak prior of reliability work, which keeps the given mean and soon yields to data.
 */
const PRIOR_EVENTS = 0.5;

export interface EventUpdate {
  scenario: string;
  events: number;
  years: number;
  /** What the earlier frequency would have given over those years. */
  events_expected: number;
  /** `steady` where the new count is within chance of the earlier frequency, at the model's confidence. */
  trend: 'higher' | 'lower' | 'steady';
}

export interface LayerUpdate {
  layer: string;
  failures: number;
  demands: number;
  failure_probability_before: number;
  failure_probability: number;
}

/** The chance of `least` or more new events if nothing has changed. Exact: binomial against a count, else Poisson. */
function chanceOfAtLeast(least: number, years: number, earlier: Scenario): number {
  if (least === 0) return 1;
  if (earlier.years) return jStat.beta.cdf(years / (years + earlier.years), least, (earlier.events ?? 0) + 1);
  return jStat.gamma.cdf(observedFrequency(earlier) * years, least, 1);
}

function trendOf(earlier: Scenario, events: number, years: number, confidence: number): EventUpdate['trend'] {
  const tail = (1 - confidence) / 2;
  if (chanceOfAtLeast(events, years, earlier) < tail) return 'higher';
  // Against a count the two periods' total is fixed, so few new events means many earlier ones.
  const chanceOfSoFew = earlier.years
    ? chanceOfAtLeast(earlier.events ?? 0, earlier.years, { name: earlier.name, events, years })
    : 1 - chanceOfAtLeast(events + 1, years, earlier);
  return chanceOfSoFew < tail ? 'lower' : 'steady';
}

/** The events and the exposure that a given mean stands for. A mean of zero must not outweigh what is then seen. */
function priorFor(mean: number): [events: number, exposure: number] {
  return mean > 0 ? [PRIOR_EVENTS, PRIOR_EVENTS / mean] : [0, 0];
}

export function applyNewCounts(model: LopaModel): {
  updated: LopaModel;
  event_updates: EventUpdate[];
  layer_updates: LayerUpdate[];
} {
  const event_updates: EventUpdate[] = [];
  const layer_updates: LayerUpdate[] = [];

  const updateScenario = (scenario: Scenario): Scenario => {
    const records = model.new_events.filter((record) => record.scenario === scenario.name);
    if (records.length === 0) return scenario;
    const events = sum(records.map((record) => record.events));
    const years = sum(records.map((record) => record.years));
    const before = observedFrequency(scenario);
    const trend = trendOf(scenario, events, years, model.confidence);
    event_updates.push({ scenario: scenario.name, events, years, events_expected: before * years, trend });
    const [earlierEvents, earlierYears] = scenario.years ? [scenario.events ?? 0, scenario.years] : priorFor(before);
    return { ...scenario, events: earlierEvents + events, years: earlierYears + years };
  };

  const updateLayer = <Kind extends Layer>(layer: Kind): Kind => {
    const records = model.new_layer_tests.filter((record) => record.layer === layer.name);
    if (records.length === 0) return layer;
    const failures = sum(records.map((record) => record.failures));
    const demands = sum(records.map((record) => record.demands));
    const failure_probability_before = failureProbability(layer);
    const [earlierFailures, earlierDemands] = priorFor(failure_probability_before);
    const failure_probability = (earlierFailures + failures) / (earlierDemands + demands);
    layer_updates.push({ layer: layer.name, failures, demands, failure_probability_before, failure_probability });
    return { ...layer, failure_probability };
  };

  const updated = {
    ...model,
    scenarios: model.scenarios.map(updateScenario),
    layers: model.layers.map(updateLayer),
    candidate_layers: model.candidate_layers.map(updateLayer),
  };
  return { updated, event_updates, layer_updates };
}
