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
  const at = position * LEARNED_SLOTS.length;
  return {
    factor: values[at],
    harmful_share: values[at + 1],
    spread: values[at + 2],
    fires: values[at + 3],
    years: values[at + 4],
    expected: values[at + 5],
    kind: values[at + 6],
    area: values[at + 7],
  };
}
