import { InputError } from '../../common/errors.ts';
import { gammaQuantile } from './distributions.ts';

/**
 * The exact two-sided interval for the mean behind a Poisson count (Tan 2021, chapter 5, equation A13).
 * Half a chi-squared quantile with 2n degrees of freedom is a gamma quantile of shape n. Divide by exposure for a rate.
 */
export function poissonInterval(count: number, confidence: number): [number, number] {
  if (!(count >= 0 && Number.isFinite(count))) throw new InputError(`A count must be 0 or more, not ${count}`);
  if (!(confidence > 0 && confidence < 1)) {
    throw new InputError(`A confidence level must lie between 0 and 1, not ${confidence}`);
  }
  const tail = (1 - confidence) / 2;
  return [count === 0 ? 0 : gammaQuantile(count, tail), gammaQuantile(count + 1, 1 - tail)];
}
