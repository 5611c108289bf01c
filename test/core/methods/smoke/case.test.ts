import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../core/common/errors.ts';
import { validate } from '../../../../core/common/validate.ts';
import { smokeCase } from '../../../../core/methods/smoke/case-checks.ts';
import { simulateSmoke } from '../../../../core/methods/smoke/simulate.ts';
import { DOOR, FIRE, oneRoom, oneRoomFields, ROOM } from './support.ts';

const FAN = { from: 'room', to: 'outside', flow_m3_s: 1, inlet_centre_height_m: 2 };
const HATCH = { from: 'room', to: 'outside', area_m2: 1 };
const SMOKE_ALARM = { id: 'alarm', type: 'smoke', room: 'room' };
const HALL = { ...ROOM, id: 'hall', floor_elevation_m: 1 };

test.each([
  [{ vents: [{ ...DOOR, to: 'hall' }] }, 'vents.0.to: there is no room "hall"; the rooms are room'],
  [{ vents: [{ ...DOOR, to: 'room' }] }, 'vents.0: it joins "room" to itself'],
  [{ vents: [{ ...DOOR, sill_m: 1 }] }, 'vents.0: it reaches above the ceiling of "room"'],
  [{ rooms: [ROOM, HALL], vents: [{ ...DOOR, to: 'hall' }] }, 'vents.0: it reaches below the floor of "hall"'],
  [{ vents: [{ ...DOOR, sill: 0.2 }] }, '"sill"'],
  [{ mechanical_vent: [FAN] }, '"mechanical_vent"'],
  [{ rooms: [ROOM, ROOM] }, 'rooms.1.id: "room" is used twice'],
  [{ rooms: [ROOM, { ...ROOM, id: 'outside' }] }, 'rooms.1.id: "outside" is the name of the open air'],
  [{ rooms: [{ ...ROOM, surfaces: { walls: 'constructor' } }] }, 'rooms.0.surfaces.walls: there is no material'],
  [{ rooms: [{ ...ROOM, height_m: 2500 }] }, 'rooms.0.height_m'],
  [{ rooms: Array.from({ length: 51 }, (_, index) => ({ ...ROOM, id: `${index}` })) }, 'rooms:'],
  [{ mechanical_vents: [{ ...FAN, start_s: 60, full_flow_s: 30 }] }, 'full_flow_s: it is before start_s'],
  [{ mechanical_vents: [{ ...FAN, cutoff_begin_Pa: 400 }] }, 'cutoff_end_Pa'],
  [{ fire: { ...FIRE, room: 'outside' } }, 'fire.room: there is no room "outside"'],
  [{ fire: { ...FIRE, x_m: 4.5 } }, 'fire.x_m: "room" is only 4 m wide'],
  [{ fire: { ...FIRE, base_height_m: 2.5 } }, 'fire.base_height_m'],
  [{ fire: { ...FIRE, formula: { C: 0, H: 2 } } }, 'more carbon than the formula has'],
  [{ fire: { ...FIRE, formula: { C: 0, H: 0 } } }, 'fire'],
  [{ detectors: [SMOKE_ALARM, SMOKE_ALARM] }, 'detectors.1.id: "alarm" is used twice'],
  [{ detectors: [{ ...SMOKE_ALARM, type: 'heat' }] }, 'give radial_distance_m, or x_m and y_m'],
  [
    {
      detectors: [{ ...SMOKE_ALARM, activation_obscuration_percent_per_m: 5, activation_optical_density_per_m: 0.097 }],
    },
    'disagree',
  ],
  [{ ambient: { wind_m_s: 3 } }, 'wind is not modelled'],
  [{ vents: [{ ...DOOR, state: 'closed' }] }, 'vents.0.state: it is "closed", but has the size of an open vent'],
  [{ vents: [{ ...DOOR, state: 'Shut (leaky)' }] }, 'Give a shut one as its leak'],
  [{ vents: [{ ...DOOR, state: 'not open' }] }, 'cannot tell whether "not open" is open'],
  [{ vents: [{ ...DOOR, state: 'geschlossen' }] }, 'cannot tell whether'],
  [{ vents: [{ ...DOOR, width_m: 0.01, state: 'opens at 300 s' }] }, 'vents stay as they are'],
  [{ ceiling_vents: [{ ...HATCH, state: 'closed' }] }, 'ceiling_vents.0.state: it is "closed"'],
  [{ ceiling_vents: [{ ...HATCH, area_m2: 21 }] }, 'it is larger than the plan of "room"'],
  [{ ceiling_vents: [{ ...HATCH, from: 'outside', to: 'room' }] }, 'the room whose ceiling has the opening'],
  [{ rooms: [ROOM, HALL], ceiling_vents: [{ ...HATCH, to: 'hall' }] }, 'the floor of "hall" must be at the ceiling'],
  [{ fire: { ...FIRE, peak_area_m2: 2 } }, 'fire.peak_area_m2: peak_hrr_kW and hrr_per_area_kW_m2 make it 0.3 m²'],
  [{ detectors: [{ ...SMOKE_ALARM, type: 'heat', x_m: 2, y_m: 3.5, radial_distance_m: 3 }] }, 'are 1 m from the fire'],
  [{ rooms: [{ ...ROOM, landings: [{ storey: 2, floor_m: 3 }] }] }, 'landings.0.floor_m: "room" is only 2.5 m high'],
  [{ rooms: [{ ...ROOM, landings: Array(2).fill({ storey: 1, floor_m: 0 }) }] }, 'storey 1 is listed twice'],
  [{ format_version: 2 }, 'format_version'],
])('refuses %j', (changes, message) => {
  expect(() => validate(smokeCase, oneRoomFields(changes), 'case')).toThrow(message);
});

test('an empty file is named as such', () => {
  expect(() => validate(smokeCase, null, 'case')).toThrow('case: it holds no case');
});

test('descriptions and results change nothing', () => {
  const described = oneRoom({
    id: 'a',
    summary: 'b',
    results: { rooms: 1 },
    vents: [{ ...DOOR, id: 'door', state: 'Propped open' }],
    fire: { ...FIRE, peak_area_m2: 0.3 },
  });
  expect(simulateSmoke(described)).toEqual(simulateSmoke(oneRoom()));
});

test.each(['closed', 'leaking', 'fermée'])('a vent that is %s runs when it is given as its leak', (state) => {
  const slit = { ...DOOR, width_m: 0.01 };
  expect(simulateSmoke(oneRoom({ vents: [{ ...slit, state }] }))).toEqual(simulateSmoke(oneRoom({ vents: [slit] })));
});

test('a checked case passes the check again unchanged', () => {
  const checked = oneRoom({ mechanical_vents: [FAN], detectors: [SMOKE_ALARM] });
  expect(smokeCase.parse(checked)).toEqual(checked);
});

test('any name will do for a room or a detector', () => {
  const room = '__proto__';
  const input = oneRoom({
    rooms: [{ ...ROOM, id: room }],
    vents: [{ ...DOOR, from: room }],
    fire: { ...FIRE, room },
    detectors: [{ ...SMOKE_ALARM, id: 'constructor', room }],
  });
  const { rooms, detector_activation_s } = simulateSmoke(input);
  expect(Object.entries(rooms)).toEqual([[room, simulateSmoke(oneRoom()).rooms.room]]);
  expect(Object.entries(detector_activation_s)).toEqual([['constructor', expect.any(Number)]]);
});

function leafPaths(value: unknown, path: string[] = []): string[][] {
  if (typeof value !== 'object' || value === null) return [path];
  return [path, ...Object.entries(value).flatMap(([key, entry]) => leafPaths(entry, [...path, key]))];
}

test('a case with any one value changed is refused as input, or runs', () => {
  const whole = oneRoom({
    duration_s: 120,
    ambient: { outside_temperature_C: 0 },
    ceiling_vents: [HATCH],
    mechanical_vents: [FAN],
    detectors: [SMOKE_ALARM],
  });
  const paths = leafPaths(whole).filter((path) => path.length > 0);
  const values = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom(0, 0.001, 0.5, 1, 10, 100, 1000, Number.NaN));
  fc.assert(
    fc.property(fc.constantFrom(...paths), values, (path, value) => {
      const changed = structuredClone(whole);
      path.slice(0, -1).reduce((parent, key) => parent[key], changed)[path[path.length - 1]] = value;
      try {
        expect(Math.abs(simulateSmoke(validate(smokeCase, changed, 'case')).balance.mass_error)).toBeLessThan(1e-9);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 600 },
  );
});
