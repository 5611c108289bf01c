// The approximation of an F-N curve in Kaneko, Arima, Yoshida and Yuzui (2015), as Tan 2021 gives it (chapter 4, appendix C).
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { ModelError } from '../../common/errors.ts';
import { sum } from '../../common/numbers.ts';

const STEEPEST_EXPONENT = 12;
const WIDEST_LOG_WEIGHT = 25;
/** The misfit has local minima, so the search starts from each pair of a steepest exponent and a fall in log weight. */
const STARTS = [2, 4, 7].flatMap((steepest) => [1, 4, 8].map((weightFall) => ({ steepest, weightFall })));

export interface ZetaComponent {
  /** The share of accidents. */
  weight: number;
  /** The chance of N deaths is in proportion to N to the minus this. */
  exponent: number;
}

/** The fewest and the most deaths that an accident can have. */
export interface DeathRange {
  least: number;
  most: number;
}

export interface Exceedance {
  deaths: number;
  /** The share of accidents with at least so many deaths. */
  share: number;
}

/** Entry i is the chance of `least` + i deaths or more. A difference of two zeta functions is a finite sum. */
export function mixtureExceedance(components: ZetaComponent[], { least, most }: DeathRange): Float64Array {
  const mixture = new Float64Array(most - least + 1);
  const tails = new Float64Array(mixture.length);
  for (const { weight, exponent } of components) {
    for (let index = tails.length - 1, tail = 0; index >= 0; index--) {
      tail += Math.exp(-exponent * Math.log(least + index));
      tails[index] = tail;
    }
    for (let index = 0; index < tails.length; index++) mixture[index] += (weight * tails[index]) / tails[0];
  }
  return mixture;
}

/** The unknowns are each exponent, then the log of each later weight over the first, which keeps the weights' sum 1. */
function componentsOf(unknowns: number[]): ZetaComponent[] {
  const count = (unknowns.length + 1) / 2;
  const weights = [1, ...unknowns.slice(count).map(Math.exp)];
  return weights.map((weight, index) => ({ weight: weight / sum(weights), exponent: unknowns[index] }));
}

/** Least squares on the logarithms of the shares. `misfit` is the sum of the squares. */
export function fitZetaMixture(
  observed: Exceedance[],
  count: number,
  range: DeathRange,
): { components: ZetaComponent[]; misfit: number } {
  const data = { x: observed.map(({ deaths }) => deaths), y: observed.map(({ share }) => Math.log(share)) };
  const logCurve = (unknowns: number[]): ((deaths: number) => number) => {
    const curve = mixtureExceedance(componentsOf(unknowns), range);
    return (deaths) => Math.log(curve[deaths - range.least]);
  };
  const unknownsOf = (exponent: (index: number) => number, logWeight: (index: number) => number): number[] =>
    Array.from({ length: 2 * count - 1 }, (_, at) => (at < count ? exponent(at) : logWeight(at - count + 1)));
  const limits = {
    minValues: unknownsOf(
      () => 0,
      () => -WIDEST_LOG_WEIGHT,
    ),
    maxValues: unknownsOf(
      () => STEEPEST_EXPONENT,
      () => WIDEST_LOG_WEIGHT,
    ),
  };

  const fits = STARTS.map(({ steepest, weightFall }) => {
    const { parameterValues } = levenbergMarquardt(data, logCurve, {
      ...limits,
      initialValues: unknownsOf(
        (index) => steepest / (1 + 2 * index),
        (index) => -weightFall * index,
      ),
      damping: 0.1,
      gradientDifference: 1e-6,
      maxIterations: 150,
      errorTolerance: 1e-14,
    });
    const fitted = logCurve(parameterValues);
    const components = componentsOf(parameterValues).sort((first, second) => second.exponent - first.exponent);
    return { components, misfit: sum(data.x.map((deaths, index) => (fitted(deaths) - data.y[index]) ** 2)) };
  });
  const [best] = fits.filter(({ misfit }) => misfit >= 0).sort((first, second) => first.misfit - second.misfit);
  if (best === undefined) throw new ModelError('The fit to the accident counts did not converge');
  return best;
}
