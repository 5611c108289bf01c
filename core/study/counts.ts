import type { BuildingResult } from '../building/result.ts';
import { poissonInterval } from '../methods/uncertainty/poisson.ts';
import type { StudyInput } from './input.ts';

const CONFIDENCE = 0.95;

export interface CountedRate {
  name: string;
  count: number;
  years: number;
  rate_per_year: number;
  /** The exact 95% interval. */
  rate_low_per_year: number;
  rate_high_per_year: number;
  model_rate_per_year?: number;
  model_within_interval?: boolean;
}

export function countedRates(counts: StudyInput['counts'], result: BuildingResult): CountedRate[] {
  const modelRates = { fires: result.fires_per_year, fatal_fires: (result.fn[0] ?? 0) * result.buildings };
  return counts.map(({ name, count, years, compare_with }) => {
    const [low, high] = poissonInterval(count, CONFIDENCE).map((bound) => bound / years);
    const model = compare_with && modelRates[compare_with];
    return {
      name,
      count,
      years,
      rate_per_year: count / years,
      rate_low_per_year: low,
      rate_high_per_year: high,
      model_rate_per_year: model,
      model_within_interval: model === undefined ? undefined : low <= model && model <= high,
    };
  });
}
