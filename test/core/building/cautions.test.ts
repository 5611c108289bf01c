import { expect, test } from 'vitest';
import { believed, implausibleSizes } from '../../../core/building/cautions.ts';

test.each([
  [{ storeys: 3, dwellings: 1700 }, ['dwellings']],
  [{ storeys: 120, dwellings: 6 }, ['storeys']],
  [{ storeys: 20, floor_area_m2: 70 }, ['storeys']],
  [{ storeys: 9, dwellings: 70, floor_area_m2: 600 }, ['floor_area_m2']],
  [{ storeys: 9, dwellings: 70, floor_area_m2: 70 }, ['floor_area_m2']],
  [{ dwellings: 10, floor_area_m2: 50_000 }, ['floor_area_m2']],
  [{ dwellings: 900 }, ['buildings']],
  [{ floor_area_m2: 90_000 }, ['buildings']],
  [{ storeys: 20, dwellings: 2800 }, ['buildings']],
  [{ dwellings: 60, occupants: 2 }, ['occupants']],
  [{ dwellings: 10, occupants: 500 }, ['occupants']],
  [{ storeys: 4, dwellings: 80, floor_area_m2: 1600, occupants: 320 }, []],
  [{ storeys: 3, dwellings: 1700, buildings: 90 }, []],
  [{ storeys: 82, dwellings: 950 }, []],
  [{ storeys: 5, dwellings: 1, floor_area_m2: 1200, occupants: 15 }, []],
])('%j needs a check of %j', (given, fields) => {
  expect(implausibleSizes(given)).toEqual(fields.map((field) => `implausible_${field}`));
});

test('an area or residents that the dwellings rule out are not believed', () => {
  expect(believed({ dwellings: 70, floor_area_m2: 600, occupants: 3 })).toEqual({ dwellings: 70 });
  const bedsits = { dwellings: 80, floor_area_m2: 1600, occupants: 320 };
  expect(believed(bedsits)).toEqual(bedsits);
});
