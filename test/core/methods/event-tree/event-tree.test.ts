import { expect, it } from 'vitest';
import { eventTreeOutcomes } from '../../../../core/methods/event-tree/event-tree.ts';

it("reproduces the thesis's Figure A1", () => {
  const outcomes = eventTreeOutcomes([
    { event: 'concealed', probability: 0.2 },
    { event: 'challenging', probability: 0.45 },
    { event: 'robustness', probability: 0.1 },
    { event: 'blocked', probability: 0.2 },
  ]);

  expect(outcomes.map(({ probability }) => Number(probability.toFixed(10)))).toEqual([
    0.0018, 0.0072, 0.0162, 0.0648, 0.0022, 0.0088, 0.0198, 0.0792, 0.0072, 0.0288, 0.0648, 0.2592, 0.0088, 0.0352,
    0.0792, 0.3168,
  ]);
});

it('lets a branch depend on those before it', () => {
  const outcomes = eventTreeOutcomes([
    { event: 'detected', probability: 0.9 },
    { event: 'warned', probability: ({ detected }) => (detected ? 0.5 : 0) },
  ]);

  expect(outcomes.find(({ path }) => path.detected && path.warned).probability).toBeCloseTo(0.45, 12);
  expect(outcomes.find(({ path }) => !path.detected && path.warned).probability).toBe(0);
});
