import { sum } from '../../common/numbers.ts';
import { poissonInterval } from '../../methods/uncertainty/poisson.ts';
import { type BackTest, type Estimate, normalEstimate, type Scores } from './summary.ts';

/** Rates within a tenth of a percent are tied, which spares sorting the buildings. */
const CLASSES_A_LOG = 1000;
const CURVE_STEPS = 20;
const FIFTHS = 5;

/** The fires that a model has not seen, and each building's dwelling-years in that time. */
export interface Later {
  fires: Float64Array;
  exposure: Float64Array;
}

/** A model's scores, with what each building adds to them for every fire that it had. */
interface Scored {
  scores: Scores;
  giniOf: (building: number) => number;
  logOf: (building: number) => number;
}

/** The mean of a value over the fires. Its error is that of which buildings happened to burn. */
function meanOverFires(fires: Float64Array, worth: (building: number) => number): Estimate {
  let [total, first, second] = [0, 0, 0];
  for (let building = 0; building < fires.length; building++) {
    if (fires[building] === 0) continue;
    const value = worth(building);
    total += fires[building];
    first += fires[building] * value;
    second += fires[building] * value * value;
  }
  const mean = first / total;
  return normalEstimate(mean, Math.sqrt(Math.max(0, second / total - mean * mean) / (total - 1)));
}

/** A running total at equal steps of exposure. A class that straddles a step is shared in proportion. */
function atSteps(exposures: Float64Array, values: Float64Array, steps: number): number[] {
  const whole = exposures[exposures.length - 1];
  let at = 1;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const wanted = (step / steps) * whole;
    while (at < exposures.length - 1 && (exposures[at] < wanted || exposures[at] === 0)) at++;
    const share = (wanted - exposures[at - 1]) / (exposures[at] - exposures[at - 1]);
    return values[at - 1] + share * (values[at] - values[at - 1]);
  });
}

/** `predicted` need only be in proportion to each building's fires. */
export function scorePrediction({ fires, exposure }: Later, predicted: Float64Array): Scored {
  const total = sum(fires);
  const scale = total / sum(predicted);
  const classes = exposure.map((years, at) => Math.round(CLASSES_A_LOG * Math.log(predicted[at] / years)));
  const highest = classes.reduce((most, each, at) => (exposure[at] > 0 ? Math.max(most, each) : most), -Infinity);
  const lowest = classes.reduce((least, each, at) => (exposure[at] > 0 ? Math.min(least, each) : least), Infinity);
  const placeOf = (building: number): number => highest - classes[building] + 1;
  const [exposures, seen, due] = [exposure, fires, predicted].map((values) => {
    const running = new Float64Array(highest - lowest + 2);
    for (let at = 0; at < values.length; at++) if (exposure[at] > 0) running[placeOf(at)] += values[at];
    for (let at = 1; at < running.length; at++) running[at] += running[at - 1];
    return running;
  });

  const whole = exposures[exposures.length - 1];
  const giniOf = (building: number): number =>
    1 - (exposures[placeOf(building) - 1] + exposures[placeOf(building)]) / whole;
  const logOf = (building: number): number => Math.log(scale * predicted[building]);
  const [seenBy, dueBy] = [seen, due].map((running) => atSteps(exposures, running, FIFTHS));
  const scores = {
    gini: meanOverFires(fires, giniOf),
    deviance: 2 * total * meanOverFires(fires, (building) => Math.log(fires[building]) - logOf(building)).value,
    curve: atSteps(exposures, seen, CURVE_STEPS).map((count) => count / total),
    fifths: Array.from({ length: FIFTHS }, (_, at) => {
      const value = Math.max(0, seenBy[at + 1] - seenBy[at]);
      const [low, high] = poissonInterval(Math.round(value), 0.95);
      return { predicted: scale * (dueBy[at + 1] - dueBy[at]), observed: { value, low, high } };
    }),
  };
  return { scores, giniOf, logOf };
}

export function compareModels(
  later: Later,
  published: Float64Array,
  factor: Float64Array,
): Omit<BackTest, 'split' | 'earlier_fires'> {
  const unlearned = scorePrediction(later, published);
  const learned = scorePrediction(
    later,
    published.map((due, at) => due * factor[at]),
  );
  const total = sum(later.fires);
  return {
    later_fires: total,
    dwellings: scorePrediction(later, later.exposure).scores,
    unlearned: unlearned.scores,
    learned: learned.scores,
    gini_gain: meanOverFires(later.fires, (at) => learned.giniOf(at) - unlearned.giniOf(at)),
    deviance_gain: meanOverFires(later.fires, (at) => 2 * total * (learned.logOf(at) - unlearned.logOf(at))),
  };
}
