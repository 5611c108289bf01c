import { expect, it } from 'vitest';
import { geometryOf } from '../../../core/building/geometry.ts';
import { inferBuilding } from '../../../core/building/infer.ts';
import { assess, engine } from './support.ts';

const { parameters } = engine.settings;
const infer = (input) => inferBuilding(input, parameters);

it('infers the other sizes from either one, and names them', () => {
  expect(infer({ dwellings: 100 })).toMatchObject({
    floorAreaM2: 8500,
    storeys: 9,
    inferred: ['storeys', 'floor_area_m2', 'occupants', 'stairs'],
  });
  expect(infer({ floor_area_m2: 850, storeys: 2 })).toMatchObject({
    dwellings: 10,
    occupants: 22,
    inferred: ['dwellings', 'occupants', 'stairs'],
  });
});

it('takes the likelier number of stairs, by size and age', () => {
  const stairs = (input) => assess(input).result.stairs;

  expect(stairs({ dwellings: 100 })).toBe(2);
  expect(stairs({ floor_area_m2: 850, storeys: 2 })).toBe(1);
  expect(stairs({ dwellings: 25, storeys: 5, year_built: 1916 })).toBe(1);
  expect(stairs({ dwellings: 25, storeys: 5, year_built: 1990 })).toBe(2);
});

it('keeps a blank apart from a no', () => {
  expect(infer({ dwellings: 10 }).defaulted).toContain('detection');
  expect(infer({ dwellings: 10, detection: false }).defaulted).not.toContain('detection');
});

it.each([
  [{ storeys: 3 }, /no size/],
  [{ dwellings: 2, buildings: 5 }, /fewer dwellings than buildings/],
])('refuses %j', (input, message) => {
  expect(() => infer(input)).toThrow(message);
});

it.each([
  [{ dwellings: 2, occupants: 500 }, 'occupants'],
  [{ dwellings: 100, floor_area_m2: 300 }, 'floor_area_m2'],
])('sets aside the impossible size in %j, and asks for it', (input, field) => {
  const { result } = assess(input);

  expect(result).toMatchObject({
    action: 'survey',
    first_step: `check_${field}`,
    erl: assess({ dwellings: input.dwellings }).result.erl,
  });
  expect(result.flags).toContain(`implausible_${field}`);
});

it('flags an area beyond the ignition curve, for one building of the row', () => {
  expect(infer({ floor_area_m2: 50_000 }).flags).toContain('area_outside_ignition_range');
  expect(infer({ floor_area_m2: 50_000, buildings: 5 }).flags).not.toContain('area_outside_ignition_range');
});

it('snaps what was inferred and never what was measured', () => {
  const rooms = (input) => geometryOf(infer({ dwellings: 40, storeys: 5, ...input }), parameters).rooms;

  expect(rooms({ floor_area_m2: 3300 })).toEqual(rooms({ floor_area_m2: 3500 }));
  expect(rooms({ corridor_width_m: 1.37, flat_area_m2: 61.3 })).toMatchObject({
    corridorWidthM: 1.37,
    flatAreaM2: 61.3,
  });
});
