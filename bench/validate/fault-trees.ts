import type { Comparison } from './comparison.ts';

export function validateFaultTrees(_referenceFolder: string): Comparison[] {
  return [];
}
