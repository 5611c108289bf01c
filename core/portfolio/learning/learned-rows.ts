/** What is kept for each accepted row, in this order. */
export const LEARNED_SLOTS = [
  'factor',
  'harmful_share',
  'spread',
  'fires',
  'years',
  'expected',
  'kind',
  'area',
] as const;
export type LearnedNumbers = Record<(typeof LEARNED_SLOTS)[number], number>;

export function learnedAt(values: Float32Array, position: number): LearnedNumbers {
  const [factor, harmful_share, spread, fires, years, expected, kind, area] = values.subarray(
    position * LEARNED_SLOTS.length,
  );
  return { factor, harmful_share, spread, fires, years, expected, kind, area };
}
