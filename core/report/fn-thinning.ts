// A curve can have thousands of points, and a plot has a few hundred pixels.
import type { FnPoint } from '../portfolio/summary.ts';

/** About a pixel, on each logarithmic axis. */
const LEAST_FALL = 1.06;
const LEAST_STEP = 1.01;
/** A smaller change of slope is rounding. */
const STRAIGHT = 1e-6;
const HEIGHTS = ['f', 'f_p05', 'f_p95'] as const;

/** Each point that is kept stands for a run of those before it, which it matches to within a pixel, across or up. */
export function thinnedSteps(points: FnPoint[]): FnPoint[] {
  let runStart = points[0];
  return points.filter((_, index) => {
    const next = points[index + 1];
    if (next === undefined) return true;
    const falls = HEIGHTS.some((key) => (runStart[key] ?? 0) > LEAST_FALL * (next[key] ?? 0));
    if (!falls || next.n < LEAST_STEP * runStart.n) return false;
    runStart = next;
    return true;
  });
}

export interface LimitSample {
  n: number;
  upper: number | undefined;
  lower: number | undefined;
}

/** The samples at which a limit starts, ends or bends. */
export function corners(samples: LimitSample[]): LimitSample[] {
  return samples.filter((here, index) => {
    const [before, after] = [samples[index - 1], samples[index + 1]];
    if (!before || !after) return true;
    return (['upper', 'lower'] as const).some((side) => {
      if ([before, here, after].every((sample) => sample[side] === undefined)) return false;
      const slope = (other: LimitSample): number =>
        Math.log(Number(other[side]) / Number(here[side])) / Math.log(other.n / here.n);
      return !(Math.abs(slope(before) - slope(after)) < STRAIGHT);
    });
  });
}
