// The figures are from Tan, Moinuddin and Joseph (2023), Fire 6(1), 35.

import { expect, test } from 'vitest';
import { ignitionFrequency, isOutsideFittedRange } from '../../../../core/models/ignition/frequency.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';

const fires = (area: number, ignition = {}) => ignitionFrequency(area, resolveSettings({ ignition }).ignition);

test.each([
  ['residential', 1.0e-2, 5e-6, -1.83, -0.05],
  ['commercial', 7.0e-5, 6e-6, -0.65, -0.05],
  ['office', 5.6e-2, 3e-6, -2.0, -0.05],
  ['transport', 7.0e-5, 1e-6, -0.65, -0.05],
  ['institutional_care', 2.0e-4, 5e-6, -0.61, -0.05],
  ['assembly', 3.0e-3, 2e-6, -1.14, -0.05],
  ['educational', 3.0e-3, 3e-6, -1.26, -0.05],
  ['industrial', 3.0e-4, 5e-6, -0.61, -0.05],
  ['warehouse', 3.82, 2e-6, -2.08, -0.05],
  ['other', 1.18, 1e-4, -1.87, -0.2],
])('Table 5: the Finnish %s curve', (category, c1, c2, r, s) => {
  for (const area of [100, 20_000]) {
    expect(fires(area, { model: 'finnish', category }) / (c1 * area ** (r + 1) + c2 * area ** (s + 1))).toBeCloseTo(
      1,
      12,
    );
  }
});

test.each([
  ['apartment', 'residential', 1.05e-5],
  ['house', 'residential', 4.16e-6],
  ['hotel', 'other', 4.05e-5],
  ['office', 'office', 1.05e-5],
])('Table 6: the Australian %s is the Finnish %s curve plus %d', (category, finnish, c3) => {
  expect((fires(1000, { category }) - fires(1000, { model: 'finnish', category: finnish })) / 1000).toBeCloseTo(c3, 14);
});

test.each([
  ['house', 1_849_263_351, 8592],
  ['apartment', 229_555_576, 2222],
  ['hotel', 11_474_068, 445],
  ['office', 41_092_722, 486],
  ['retail', 47_020_320, 1181],
  ['hospital', 1.36e7, 229], // Table 1's area: Table 4 repeats the retail one.
  ['school', 43_081_041, 334],
])("Table 4: the mean rate gives Australia's %s fires, to the rate's two digits", (category, area, counted) => {
  expect(Math.abs(fires(area, { model: 'mean_rate', category }) / counted - 1)).toBeLessThan(0.02);
});

test.each(['retail', 'hospital', 'school'])('the Australian model takes the mean rate for %s', (category) => {
  expect(fires(3000, { category })).toBe(fires(3000, { model: 'mean_rate', category }));
});

test('100 flats of 85 m2 have 0.116 fires a year by default, and 0.027 on the Finnish curve', () => {
  expect(fires(8500)).toBeCloseTo(0.1163, 4);
  expect(fires(8500, { model: 'finnish' })).toBeCloseTo(0.027, 4);
});

test('coefficients and the scale can be set', () => {
  expect(fires(1000, { coefficients: { c1: 0, c2: 0 }, scale: 2 })).toBeCloseTo(0.021, 12);
});

test('areas outside 100 to 20,000 m2 are flagged', () => {
  expect([99, 100, 20_000, 20_001].map(isOutsideFittedRange)).toEqual([true, false, false, true]);
});

test.each([
  [100, { category: 'constructor' }, /australian model has no category "constructor"; it has apartment/],
  [100, { model: 'mean_rate', coefficients: { c3: 0 } }, /cannot all be zero/],
  [100, { interval: [1.2, 2] }, /ignition.interval/],
  [0, {}, /above zero/],
])('bad input is named: %d %j', (area, ignition, message) => {
  expect(() => fires(area, ignition)).toThrow(message);
});
