import fc from 'fast-check';
import jStat from 'jstat';
import { describe, expect, test } from 'vitest';
import { InputError, ModelError } from '../../../../core/common/errors.ts';
import { simulateSmoke } from '../../../../core/methods/smoke/simulate.ts';
import { randomBlock, randomLayout } from '../../../../tools/validate/smoke/buildings.ts';
import {
  agreesWithCfast,
  pairWithCfast,
  pairWithHalfSteps,
  recordedCases,
  survivesHalving,
} from '../../../../tools/validate/smoke/reference.ts';
import { DOOR, FIRE, last, oneRoom, ROOM } from './support.ts';

const cases = recordedCases();

describe("against CFAST's 24 cases", () => {
  const pairs = cases.flatMap(pairWithCfast).filter(({ isReached }) => isReached);

  test('every time agrees within 15% or 15 s, but for one that CFAST only grazes', () => {
    expect(pairs.length).toBeGreaterThan(290);
    expect(pairs.filter((pair) => !agreesWithCfast(pair)).map(({ name }) => name)).toEqual([
      'dev-01 corridor.upper_above_200C_s',
    ]);
  });

  test('the times do not lean to the unsafe side', () => {
    const median = jStat.median(pairs.map(({ ours, other }) => ours / other));
    expect(median).toBeGreaterThan(0.9);
    expect(median).toBeLessThan(1.05);
  });

  test('halving the steps moves no time by more than 2% or 2 s', () => {
    expect(
      cases.flatMap(({ id, input }) => pairWithHalfSteps(id, input)).filter((pair) => !survivesHalving(pair)),
    ).toEqual([]);
    const { input } = cases[10];
    expect(simulateSmoke(input, { stepScale: 0.5 }).steps / simulateSmoke(input).steps).toBeCloseTo(2, 1);
  });
});

test.each([
  ['blocks', randomBlock],
  ['layouts', randomLayout],
])('150 random %s keep their mass and energy, and every figure is in range', (_, building) => {
  for (let seed = 0; seed < 150; seed++) {
    const input = building(seed);
    const { balance, series } = simulateSmoke(input, { series: true });
    expect(Math.abs(balance.mass_error), `seed ${seed}`).toBeLessThan(1e-9);
    expect(Math.abs(balance.energy_error), `seed ${seed}`).toBeLessThan(0.01);
    for (const { id, height_m } of input.rooms) {
      const room = series.rooms[id];
      expect(Object.values(room).flat().every(Number.isFinite), `seed ${seed}`).toBe(true);
      expect(
        Math.min(...room.interface_m, ...room.upper_od_per_m, ...room.upper_o2_vol_percent),
      ).toBeGreaterThanOrEqual(0);
      expect(Math.max(...room.interface_m)).toBeLessThan(height_m);
    }
  }
});

describe('by hand', () => {
  test('without a fire nothing happens, whatever the levels of the rooms', () => {
    const rooms = [ROOM, { ...ROOM, id: 'shaft', height_m: 100, floor_elevation_m: -50 }];
    const vents = [DOOR, { ...DOOR, to: 'shaft' }, { ...DOOR, from: 'shaft' }];
    const result = simulateSmoke(oneRoom({ rooms, vents, fire: { ...FIRE, peak_hrr_kW: 0 } }), { series: true });
    expect(Object.values(result.rooms).flatMap(Object.values)).toEqual(Array(12).fill(null));
    expect(last(result.series.rooms.shaft.upper_C)).toBeCloseTo(20, 4);
    expect(last(result.series.rooms.shaft.pressure_Pa)).toBeCloseTo(0, 4);
  });

  test('a sealed room holds all the soot, and has the pressure of its warmed gas', () => {
    const fire = { ...FIRE, peak_hrr_kW: 20, alpha_kW_s2: 1000 };
    const room = simulateSmoke(oneRoom({ vents: [], fire, duration_s: 100 }), { series: true }).series.rooms.room;
    const lowerShare = last(room.interface_m) / 2.5;
    const soot = (last(room.upper_od_per_m) * Math.LN10 * 50 * (1 - lowerShare)) / 8700;
    expect(soot).toBeCloseTo((0.1 * 20 * 100) / 20_000, 4);
    const perKelvin = lowerShare / (last(room.lower_C) + 273.15) + (1 - lowerShare) / (last(room.upper_C) + 273.15);
    const mass = 50 * 1.20416 + 0.1;
    expect(last(room.pressure_Pa) / ((287.04 * mass) / (50 * perKelvin) - 101_325)).toBeCloseTo(1, 2);
  });

  test('a fan draws the pressure that its flow needs to pass a slit, from when it starts', () => {
    const fan = { from: 'room', to: 'outside', flow_m3_s: 0.2, inlet_centre_height_m: 1, start_s: 100 };
    const input = oneRoom({
      vents: [{ ...DOOR, width_m: 0.02 }],
      mechanical_vents: [fan],
      fire: { ...FIRE, peak_hrr_kW: 0 },
    });
    const { pressure_Pa } = simulateSmoke(input, { series: true }).series.rooms.room;
    expect(pressure_Pa[9]).toBeCloseTo(0, 3);
    expect(last(pressure_Pa)).toBeCloseTo(-0.5 * 1.2042 * (0.2 / (0.7 * 0.04)) ** 2, 0);
  });

  test('a fan stalls against a sealed room', () => {
    const fan = { from: 'outside', to: 'room', flow_m3_s: 1, inlet_centre_height_m: 1 };
    const input = oneRoom({ vents: [], mechanical_vents: [fan], fire: { ...FIRE, peak_hrr_kW: 0 } });
    expect(last(simulateSmoke(input, { series: true }).series.rooms.room.pressure_Pa)).toBeCloseTo(300, -1);
  });

  test('a fire burns no more than the air through its door allows, about 1,500 A √H kW', () => {
    const { series } = simulateSmoke(oneRoom({ fire: { ...FIRE, peak_hrr_kW: 15_000 } }), { series: true });
    expect(last(series.hrr_actual_kW)).toBeLessThan(1570 * 1.8 * Math.SQRT2);
    expect(last(series.hrr_actual_kW)).toBeGreaterThan(750 * 1.8 * Math.SQRT2);
  });
});

describe('the times', () => {
  const flatTimes = (input: (typeof cases)[0]['input']) => {
    const { rooms } = simulateSmoke(input);
    return ['apartment', 'corridor', 'stair'].flatMap((room) => Object.values(rooms[room]).map((time) => time ?? 1200));
  };

  test('owe nothing to the order of rooms, the direction of vents or the height of the building', () => {
    fc.assert(
      fc.property(fc.constantFrom(...cases), fc.integer({ min: -50, max: 500 }), ({ input }, floor_elevation_m) => {
        const changed = flatTimes({
          ...input,
          rooms: input.rooms.toReversed().map((room) => ({ ...room, floor_elevation_m })),
          vents: input.vents.map((vent) => ({ ...vent, from: vent.to, to: vent.from })),
        });
        flatTimes(input).forEach((time, index) => {
          expect(changed[index] / time).toBeCloseTo(1, 2);
        });
      }),
      { numRuns: 12 },
    );
  });

  test('are the same with series', () => {
    const { series, ...result } = simulateSmoke(cases[0].input, { series: true });
    expect(result).toEqual(simulateSmoke(cases[0].input));
    expect(series.time_s).toEqual(Array.from({ length: 121 }, (_, row) => 10 * row));
  });

  test('come later for a detector that is further, lower or in the next room', () => {
    const heat = { type: 'heat', room: 'room', activation_temperature_C: 50 };
    const input = oneRoom({
      rooms: [ROOM, { ...ROOM, id: 'hall' }],
      vents: [
        { ...DOOR, to: 'hall' },
        { ...DOOR, from: 'hall' },
      ],
      detectors: [
        { ...heat, id: 'above', radial_distance_m: 0 },
        { ...heat, id: 'aside', radial_distance_m: 2 },
        { ...heat, id: 'low', radial_distance_m: 2, z_m: 2 },
        { ...heat, id: 'hall', room: 'hall' },
      ],
    });
    const { above, aside, low, hall } = simulateSmoke(input).detector_activation_s;
    expect(above).toBeLessThan(aside);
    expect(aside).toBeLessThan(low);
    expect(low).toBeLessThan(hall);
  });
});

test('stopWhen hears of each new time, and ends the run', () => {
  const { input } = cases[0];
  const heard: string[] = [];
  const stopped = simulateSmoke(input, {
    stopWhen: (soFar) => heard.push(JSON.stringify(soFar)) > 0 && soFar.rooms.corridor.interface_below_2m_s !== null,
  });
  expect(new Set(heard).size).toBe(heard.length);
  expect(stopped.rooms.corridor.interface_below_2m_s).toBe(simulateSmoke(input).rooms.corridor.interface_below_2m_s);
  expect(stopped.simulated_s).toBeLessThan(160);
  expect(stopped.rooms.apartment.upper_above_200C_s).toBeNull();
});

test('a run that leaves what the model describes says so', () => {
  expect(simulateSmoke(oneRoom()).warnings).toEqual([]);
  expect(simulateSmoke(oneRoom({ vents: [] })).warnings).toEqual([expect.stringMatching(/pressure in "room"/)]);
  expect(simulateSmoke(oneRoom({ fire: { ...FIRE, peak_hrr_kW: 3000 } })).warnings).toEqual([
    expect.stringMatching(/flash over/),
  ]);
});

test('a run that fails is an error, never tenable', () => {
  const input = oneRoom();
  expect(() => simulateSmoke({ ...input, fire: { ...input.fire, peak_hrr_kW: Number.NaN } })).toThrow(ModelError);
  expect(() => simulateSmoke({ ...input, fire: { ...input.fire, room: 'attic' } })).toThrow(ModelError);
  expect(() => simulateSmoke(input, { stepScale: 0 })).toThrow(InputError);
});
