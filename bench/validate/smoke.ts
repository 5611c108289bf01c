import type { Comparison } from './comparison.ts';

export function validateSmoke(_referenceFolder: string): Comparison[] {
  return [];
}
