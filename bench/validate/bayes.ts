import type { Comparison } from './comparison.ts';

export function validateBayes(_referenceFolder: string): Comparison[] {
  return [];
}
