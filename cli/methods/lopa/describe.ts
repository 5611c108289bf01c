import { formatNumber } from '../../../core/common/numbers.ts';
import { inWords } from '../../../core/models/lopa/action-matrix.ts';
import type { LopaResult, Monitoring } from '../../../core/models/lopa/analyse.ts';
import type { Evaluation } from '../../../core/models/lopa/evaluate.ts';
import type { LopaResponse } from '../../../core/models/lopa/respond.ts';
import { table } from '../../terminal/print.ts';

const range = ([low, high]: [number, number]): string => `${formatNumber(low)} to ${formatNumber(high)}`;

function describeTotal(evaluation: Evaluation): string[] {
  const { frequency_per_year, interval, risk_per_year, action, action_at_upper_bound = action } = evaluation;
  const atBound = action_at_upper_bound === action ? '' : ` (at the upper bound: ${inWords(action_at_upper_bound)})`;
  return [
    `Someone is exposed to a fire ${formatNumber(frequency_per_year)} times a year${interval ? ` (${range(interval)})` : ''}.`,
    ...(risk_per_year === undefined
      ? []
      : [`Risk, as frequency x consequence: ${formatNumber(risk_per_year)} a year.`]),
    `Action: ${inWords(action)}${atBound}`,
  ];
}

function describeAddedLayers({ target, choose, reached, added_layers, cost }: LopaResponse): string {
  const aim = target.action ? `"${inWords(target.action)}"` : `${formatNumber(target.frequency_per_year ?? 0)} a year`;
  const layers = added_layers.join(', ') + (cost === undefined ? '' : ` (cost ${cost.toLocaleString('en')})`);
  if (added_layers.length === 0) {
    return `The target of ${aim} is ${reached ? 'already met' : 'not met, and there are no candidate_layers to add'}.`;
  }
  if (!reached) return `The target of ${aim} is out of reach, even with every candidate: ${layers}.`;
  return `The ${choose} layers to add for the target of ${aim}: ${layers}.`;
}

function describeResponse(response: LopaResponse | undefined): string[] {
  if (!response)
    return ['4. Respond, and 5. evaluate again', 'Give a target and candidate_layers to choose what to add.'];
  return ['4. Respond', describeAddedLayers(response), '', '5. Evaluate again', ...describeTotal(response.after)];
}

function describeMonitoring(monitoring: Monitoring | undefined): string[] {
  if (!monitoring) return ['Give new_events or new_layer_tests to update the figures.'];
  const { event_updates, layer_updates, response } = monitoring;
  return [
    ...event_updates.map(
      ({ scenario, events, years, events_expected, trend }) =>
        `${scenario}: ${events} counted in ${formatNumber(years)} y, against ${formatNumber(events_expected)} expected (${trend}).`,
    ),
    ...layer_updates.map(
      ({ layer, failures, demands, failure_probability_before: before, failure_probability: after }) =>
        `${layer}: failed ${failures} of ${demands} demands, so ${formatNumber(before)} becomes ${formatNumber(after)}.`,
    ),
    'With these counts, and the present layers:',
    ...describeTotal(monitoring),
    ...(response ? [describeAddedLayers(response)] : []),
  ];
}

export function describeLopa(result: LopaResult): string[] {
  const events = result.scenarios.map(({ name, initiating_per_year, initiating_interval }) => [
    name,
    formatNumber(initiating_per_year),
    initiating_interval ? range(initiating_interval) : 'given as a rate',
  ]);
  const layers = result.scenarios.map(({ name, layers, layers_failure_probability }) => [
    name,
    formatNumber(layers_failure_probability),
    layers.join(', ') || 'none',
  ]);
  const frequencies = result.scenarios.map(({ name, fires_per_year, frequency_per_year, action }) => [
    name,
    formatNumber(fires_per_year),
    formatNumber(frequency_per_year),
    inWords(action),
  ]);
  return [
    `${result.name ?? 'Layer of protection analysis'} (severity: ${result.severity})`,
    '',
    '1. Identify the events',
    table(['Event', 'A year', `${formatNumber(100 * result.confidence)}% interval`], events),
    '',
    '2. Build the scenarios',
    table(['Scenario', 'All layers fail', 'Layers'], layers),
    '',
    '3. Analyse',
    table(['Scenario', 'Fires a year', 'Exposures a year', 'Action, alone'], frequencies),
    ...describeTotal(result),
    '',
    ...describeResponse(result.response),
    '',
    '6. Monitor',
    ...describeMonitoring(result.monitoring),
  ];
}
