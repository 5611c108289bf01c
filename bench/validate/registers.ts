import type { Comparison } from './comparison.ts';

export function validateRegisters(_referenceFolder: string): Comparison[] {
  return [];
}
