import type { Comparison } from './comparison.ts';

export function validateLifeRisk(_referenceFolder: string): Comparison[] {
  return [];
}
