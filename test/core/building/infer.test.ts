import { expect, it } from 'vitest';
import { geometryOf } from '../../../core/building/geometry.ts';
import { inferBuilding } from '../../../core/building/infer.ts';
import { engine } from './support.ts';

const { parameters } = engine.settings;
const infer = (input) => inferBuilding(input, parameters);

it('infers the other sizes from either one, and names them', () => {
  expect(infer({ dwellings: 100 })).toMatchObject({
    floorAreaM2: 8500,
    storeys: 9,
    stairs: 2,
    inferred: ['storeys', 'floor_area_m2', 'occupants', 'stairs'],
  });
  expect(infer({ floor_area_m2: 850, storeys: 2 })).toMatchObject({
    dwellings: 10,
    occupants: 22,
    stairs: 1,
    inferred: ['dwellings', 'occupants', 'stairs'],
  });
});

it('keeps a blank apart from a no', () => {
  expect(infer({ dwellings: 10 }).defaulted).toContain('detection');
  expect(infer({ dwellings: 10, detection: false }).defaulted).not.toContain('detection');
});

it.each([
  [{ storeys: 3 }, /no size/],
  [{ dwellings: 2, buildings: 5 }, /fewer dwellings than buildings/],
  [{ dwellings: 2, occupants: 500 }, /occupants a dwelling/],
  [{ dwellings: 100, floor_area_m2: 300 }, /m2 a dwelling/],
])('refuses %j', (input, message) => {
  expect(() => infer(input)).toThrow(message);
});

it('flags an area beyond the ignition curve, for one building of the row', () => {
  expect(infer({ floor_area_m2: 50_000 }).flags).toContain('area_outside_ignition_range');
  expect(infer({ floor_area_m2: 50_000, buildings: 5 }).flags).not.toContain('area_outside_ignition_range');
});

it('snaps what was inferred and never what was measured', () => {
  const rooms = (input) => geometryOf(infer({ dwellings: 40, storeys: 5, ...input }), parameters).rooms;

  expect(rooms({ floor_area_m2: 3300 })).toEqual(rooms({ floor_area_m2: 3500 }));
  expect(rooms({ corridor_length_m: 31.7, flat_area_m2: 61.3 })).toMatchObject({
    corridorLengthM: 31.7,
    flatAreaM2: 61.3,
  });
});
