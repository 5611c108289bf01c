// published-results.csv holds Tables 6 and 9 of da Rocha, Rodrigues and Gazzana (2023), Fire Safety Journal 139.

import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { findingPlaces } from '../../../../core/models/inspection/findings.ts';
import { inspect } from '../../../../core/models/inspection/inspect.ts';
import { inspectionNet } from '../../../../core/models/inspection/net.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';

const rows = readFileSync(new URL('published-results.csv', import.meta.url), 'utf8')
  .trim()
  .split(/\r?\n/)
  .slice(1)
  .map((line) => line.split(','));
const found = (...places: string[]) => Object.fromEntries(places.map((place) => [place, true]));

describe.each([
  { column: 3, threshold: 0.25, afdd: false },
  { column: 4, threshold: 0, afdd: false },
  { column: 5, threshold: 0, afdd: true },
])('threshold $threshold, AFDD $afdd', ({ column, threshold, afdd }) => {
  const settings = resolveSettings({ parameters: { inspection_threshold: threshold } });
  test.each(rows.map((row) => [row[1], row[column]]))('%s alone gives %s', (place, printed) => {
    expect(inspect({ findings: found(place), afdd }, settings).possibility.toFixed(2)).toBe(printed);
  });
});

test('the net has 60 places, 64 rules and the 33 findings in the order of the checklist', () => {
  const settings = resolveSettings();
  const { places, rules } = inspectionNet(settings);
  expect([places.length, rules.length, rows.length]).toEqual([60, 64, 33]);
  expect(findingPlaces(settings)).toEqual(rows.map(([, place, label]) => ({ place, label })));
});

test('an AFDD lowers the possibility by 14% on average', () => {
  const reductions = rows.map(([, place]) => inspect({ findings: found(place) }).afdd_effect.reduction);
  expect(Math.round((100 * reductions.reduce((total, value) => total + value)) / 33)).toBe(14);
});

test('the net ranks dwelling B above A, and the additive index ranks them the other way', () => {
  const dwellingA = inspect({ findings: found('p01', 'p02', 'p03', 'p07', 'p14', 'p18') });
  const dwellingB = inspect({ findings: found('p23', 'p24', 'p32') });

  // The paper prints 0.35. Its rules R6, R45, R59 and R60 give this.
  expect(dwellingA.possibility).toBe((0.5 * 1 + 0.5 * 0.75) * 0.75 ** 3);
  expect(dwellingB.possibility).toBe(0.75);
  // The paper adds figures cut to two decimals, and gets 1.05 and 1.02.
  expect(dwellingA.additive_index).toBeCloseTo(1.04, 2);
  expect(dwellingB.additive_index).toBeCloseTo(1.03, 2);
});

test('with no finding, stray currents leave 0.094', () => {
  const { possibility, chain, repair_plan } = inspect({ findings: {} });
  expect(possibility).toBe(0.25 * 0.75 * 0.5);
  expect(chain[0]).toMatchObject({ place: 'p53', origin: 'always_possible' });
  expect(repair_plan).toEqual([]);
});
