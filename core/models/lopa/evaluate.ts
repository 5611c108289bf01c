// Scenario frequencies and their sum (Al-Rashdi, Muhamad and Rusni, equations 1 to 9).

import { sum } from '../../common/numbers.ts';
import { poissonInterval } from '../../methods/uncertainty/poisson.ts';
import { actionReader } from './action-matrix.ts';
import type { Layer, LopaModel, Scenario } from './model.ts';

const HOURS_A_YEAR = 8760;

type Interval = [low: number, high: number];

interface ScenarioResult {
  name: string;
  initiating_per_year: number;
  /** Only for counted events. */
  initiating_interval?: Interval;
  layers: string[];
  /** The probability that all its layers fail. */
  layers_failure_probability: number;
  fires_per_year: number;
  /** Of a person being exposed to its fire. */
  frequency_per_year: number;
  risk_per_year?: number;
  action: string;
}

export interface Evaluation {
  frequency_per_year: number;
  /** From the chance in the counts alone. Absent where nothing was counted. */
  interval?: Interval;
  fires_per_year: number;
  risk_per_year?: number;
  action: string;
  action_at_upper_bound?: string;
  scenarios: ScenarioResult[];
}

/** Equations 3 and 4. */
export function failureProbability({
  failure_probability,
  failure_rate_per_h = 0,
  operating_time_h = 0,
}: Layer): number {
  return failure_probability ?? -Math.expm1(-failure_rate_per_h * operating_time_h);
}

export function guards(layer: Layer, scenario: string): boolean {
  return layer.scenarios?.includes(scenario) ?? true;
}

/** Events a year in the observed dwellings: equation 1 or 2. */
export function observedFrequency({ events = 0, years, rate_per_year = 0, hours_at_risk }: Scenario): number {
  return years ? events / years : rate_per_year * ((hours_at_risk ?? HOURS_A_YEAR) / HOURS_A_YEAR);
}

/**
 * Bounds on a weighted sum of Poisson counts, by Fay and Feuer's gamma method (Statistics in Medicine 16, 1997).
 * With equal weights they are the exact bounds on the total count.
 */
function weightedCountInterval(terms: { events: number; weight: number }[], confidence: number): Interval {
  const largest = Math.max(...terms.map(({ weight }) => weight));
  if (largest === 0) return [0, 0];
  const mean = sum(terms.map(({ events, weight }) => events * (weight / largest)));
  const variance = sum(terms.map(({ events, weight }) => events * (weight / largest) ** 2));
  const low = variance > 0 ? (variance / mean) * poissonInterval(mean ** 2 / variance, confidence)[0] : 0;
  const upperCount = Math.max(0, (mean + 1) ** 2 / (variance + 1) - 1);
  const high = ((variance + 1) / (mean + 1)) * poissonInterval(upperCount, confidence)[1];
  return [low * largest, high * largest];
}

/** The model's scenarios behind the given layers. */
export function evaluate(model: LopaModel, layers: Layer[]): Evaluation {
  const actionAt = actionReader(model.action_matrix, model.severity);
  const share = model.dwellings ? model.dwellings.assessed / model.dwellings.observed : 1;
  const counted: { events: number; weight: number }[] = [];
  let fromRates = 0;

  const scenarios = model.scenarios.map((scenario): ScenarioResult => {
    const { name, events = 0, years, consequence = model.consequence } = scenario;
    const guarding = layers.filter((layer) => guards(layer, name));
    const allFail = guarding.reduce((product, layer) => product * failureProbability(layer), 1);
    const fireChance = allFail * (scenario.ignition_probability ?? model.ignition_probability);
    const exposureChance = fireChance * (scenario.exposure_probability ?? model.exposure_probability);
    const initiating = share * observedFrequency(scenario);
    const frequency = initiating * exposureChance;
    if (years) counted.push({ events, weight: (share * exposureChance) / years });
    else fromRates += frequency;
    return {
      name,
      initiating_per_year: initiating,
      initiating_interval: years
        ? weightedCountInterval([{ events, weight: share / years }], model.confidence)
        : undefined,
      layers: guarding.map((layer) => layer.name),
      layers_failure_probability: allFail,
      fires_per_year: initiating * fireChance,
      frequency_per_year: frequency,
      risk_per_year: consequence === undefined ? undefined : frequency * consequence,
      action: actionAt(frequency),
    };
  });

  const frequency = sum(scenarios.map((scenario) => scenario.frequency_per_year));
  const risks = scenarios.flatMap((scenario) => scenario.risk_per_year ?? []);
  const bounds = counted.length > 0 ? weightedCountInterval(counted, model.confidence) : undefined;
  const interval: Interval | undefined = bounds && [bounds[0] + fromRates, bounds[1] + fromRates];
  return {
    frequency_per_year: frequency,
    interval,
    fires_per_year: sum(scenarios.map((scenario) => scenario.fires_per_year)),
    risk_per_year: risks.length > 0 ? sum(risks) : undefined,
    action: actionAt(frequency),
    action_at_upper_bound: interval && actionAt(interval[1]),
    scenarios,
  };
}
