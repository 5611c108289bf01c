import { clamp } from '../../common/numbers.ts';
import { randomStream } from './random.ts';

/** Keeps a draw off its stratum's edges, where rounding could give 0 or 1 and an unbounded quantile is infinite. */
const EDGE = 1e-9;

/**
 * One input's column of a Latin hypercube (McKay, Beckman and Conover 1979): a draw from each of `samples` equal
 * strata of (0, 1), shuffled. It depends on its name and seed alone, so adding an input moves no other.
 */
export function latinHypercubeColumn(name: string, samples: number, seed: number): Float64Array {
  const random = randomStream(name, seed);
  const column = new Float64Array(samples);
  for (let stratum = 0; stratum < samples; stratum++) {
    const place = Math.floor(random() * (stratum + 1));
    column[stratum] = column[place];
    column[place] = (stratum + clamp(random(), EDGE, 1 - EDGE)) / samples;
  }
  return column;
}
