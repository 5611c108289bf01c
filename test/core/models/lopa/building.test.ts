import { expect, test } from 'vitest';
import { createElectricalModel } from '../../../../core/building/electrical.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';

const columnsOf = (building: object, dwellings = 100, settings = {}) =>
  createElectricalModel(resolveSettings(settings))(building, dwellings).columns;
const frequencyOf = (building: object) => columnsOf(building).lopa_frequency_per_year;
const papersLayers = { breaker: true, surge_protection: true, smoke_detector: true, afdd: false };

test('a row that says nothing of its layers has no LOPA columns', () => {
  expect(columnsOf({ detection: true })).toEqual({});
});

test("as many dwellings as were observed, with the paper's layers, give the lighting example", () => {
  expect(columnsOf(papersLayers, 20_000)).toEqual({
    lopa_frequency_per_year: expect.closeTo(0.0126, 12),
    lopa_action: 'action_at_next_opportunity',
  });
});

test("an estate has the whole row's frequency, and one building's action", () => {
  expect(columnsOf({ ...papersLayers, buildings: 2000 }, 20_000)).toEqual({
    lopa_frequency_per_year: expect.closeTo(0.0126, 12),
    lopa_action: 'no_further_action',
  });
});

test('an AFDD guards against arcing alone', () => {
  expect(frequencyOf({ ...papersLayers, afdd: true }) / frequencyOf(papersLayers)).toBeCloseTo(
    (25 + 15 * 0.25) / 40,
    12,
  );
});

test('a blank counts by the share of buildings that have the layer', () => {
  const mixed = 0.9 * frequencyOf({ afdd: false, breaker: true }) + 0.1 * frequencyOf({ afdd: false, breaker: false });
  expect(frequencyOf({ afdd: false })).toBeCloseTo(mixed, 12);
});

test("the row's smoke detection answers for a blank smoke detector", () => {
  expect(frequencyOf({ breaker: true, detection: true })).toBe(frequencyOf({ breaker: true, smoke_detector: true }));
});

test('the settings choose the severity, and parse to themselves', () => {
  const settings = resolveSettings({ electrical: { severity: 'very_high' } });
  expect(columnsOf(papersLayers, 20_000, JSON.parse(JSON.stringify(settings))).lopa_action).toBe('immediate_action');
  expect(() => resolveSettings({ electrical: { severity: 'grave' } })).toThrow(/electrical.severity/);
});
