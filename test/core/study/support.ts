import { expect } from 'vitest';
import { studyInput } from '../../../core/study/input.ts';
import { runStudy } from '../../../core/study/study.ts';

/** The fewest samples, for speed. */
export const quickInput = (study, settings = {}) =>
  studyInput.parse({ ...study, settings: { samples: 100, ...settings } });
export const quickStudy = (study, settings = {}) => runStudy(quickInput(study, settings));

export const tower = {
  storeys: 20,
  dwellings: 160,
  stairs: 2,
  sprinklers: 'full',
  detection: true,
  warning: true,
  smoke_control: true,
};

/** Results keep six digits. */
export function expectSame(actual, expected) {
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(2e-5 * Math.abs(expected));
}
