/** Later than any share of a step. */
export const NOT_YET = 2;

/** The share of a step after which a value, taken as linear, is at or above a limit at which it ends. */
export function crossing(before: number, after: number, limit: number): number {
  if (after < limit) return NOT_YET;
  return before >= limit ? 0 : (limit - before) / (after - before);
}

/** To a tenth of a second, within the step that ends at `time`. */
export function timeWithinStep(share: number, time: number, seconds: number): number {
  return Math.max(0, Math.round(10 * (time - (1 - share) * seconds)) / 10);
}
