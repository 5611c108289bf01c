import { describe, expect, test } from 'vitest';
import { smoke } from '../../../../core/library/methods.ts';
import { smokeCase } from '../../../../core/methods/smoke/case-checks.ts';
import { landingsOf } from '../../../../core/methods/smoke/landings.ts';
import { simulateSmoke } from '../../../../core/methods/smoke/simulate.ts';
import { randomTower } from '../../../../tools/validate/smoke/buildings.ts';
import { DOOR, FIRE, last, oneRoom, ROOM } from './support.ts';

const NO_FIRE = { ...FIRE, peak_hrr_kW: 0 };

/** 18 storeys with a 5 MW fire on the third, whose doors to the stair stand open. */
function tower(stair: object = {}, changes: object = {}) {
  const storey = (name: string, level: number, window: number, flatDoor: number, stairDoor: number) => {
    const box = { height_m: 2.6, floor_elevation_m: 3 * (level - 1) };
    return {
      rooms: [
        { id: `flat${name}`, width_m: 5.5, length_m: 9, ...box },
        { id: `corridor${name}`, width_m: 1.5, length_m: 20, ...box },
      ],
      vents: [
        { from: `flat${name}`, to: 'outside', width_m: window, height_m: 1.2, sill_m: 0.9 },
        { from: `flat${name}`, to: `corridor${name}`, width_m: flatDoor, height_m: 2 },
        { from: `corridor${name}`, to: 'stair', width_m: stairDoor, height_m: 2 },
      ],
    };
  };
  const storeys = [
    storey('', 3, 2, 0.9, 0.9),
    storey('6', 6, 0.02, 0.01, 0.01),
    storey('12', 12, 0.02, 0.01, 0.9),
    storey('18', 18, 0.02, 0.9, 0.9),
  ];
  const surfaces = { ceiling: 'concrete', walls: 'concrete' };
  return smokeCase.parse({
    rooms: [
      { id: 'stair', width_m: 2.5, length_m: 5, height_m: 54, surfaces, ...stair },
      ...storeys.flatMap(({ rooms }) => rooms),
    ],
    vents: [{ from: 'stair', to: 'outside', width_m: 0.01, height_m: 2 }, ...storeys.flatMap(({ vents }) => vents)],
    fire: { room: 'flat', peak_hrr_kW: 5000 },
    ...changes,
  });
}

const ROOF_VENT = { ceiling_vents: [{ from: 'stair', to: 'outside', area_m2: 1 }] };
const WINTER = { ambient: { outside_temperature_C: -15 } };

// The times are those that CFAST 7.7.7 computed for storeys 3, 6, 12 and 18.
test.each([
  ['shut', {}, {}, [333.2, 263.7, 263.7, 263.7]],
  ['with a roof vent', {}, ROOF_VENT, [425.4, 257.7, 257.7, 257.7]],
  ['in winter', {}, WINTER, [418.7, 315.9, 294.8, 294.8]],
  ['as one zone', { shaft: true }, {}, [278.7, 278.7, 278.7, 278.7]],
  ['as one zone in winter', { shaft: true }, WINTER, [312.1, 312.1, 312.1, 312.1]],
])("a tall stair, %s, loses each landing within 5% of CFAST's time", (_, stair, changes, cfast) => {
  const byStorey = smoke(tower(stair, changes)).stair_visibility_below_10m_by_storey_s;
  expect(Object.keys(byStorey)).toEqual(['3', '6', '12', '18']);
  for (const [index, time] of Object.values(byStorey).entries()) expect(time / cfast[index]).toBeCloseTo(1, 1);
});

describe('landings', () => {
  const found = (stair: object, ...levels: number[]) => {
    const others = levels.map((floor_elevation_m, index) => ({ ...ROOM, id: `${index}`, floor_elevation_m }));
    const input = oneRoom({
      rooms: [{ ...ROOM, ...stair }, ...others],
      vents: others.map(({ id }) => ({ ...DOOR, from: id, to: 'room' })),
    });
    return landingsOf(input.rooms[0], input).map(({ storey, floor_m }) => `${storey} at ${floor_m}`);
  };

  test("are found at a stair's doors and on its top storey, whatever the height of a storey", () => {
    expect(found({ height_m: 15 }, 0)).toEqual(['1 at 0', '5 at 12']);
    expect(found({ height_m: 56 }, 2.8, 47.6)).toEqual(['2 at 2.8', '18 at 47.6', '20 at 53.2']);
    expect(found({ height_m: 29.6 }, 3, 27)).toEqual(['2 at 3', '10 at 27']);
    expect(found({ height_m: 12, floor_elevation_m: -3 }, -3, 0)).toEqual(['0 at 0', '1 at 3', '3 at 9']);
  });

  test('are not found in a low room, in a hall without galleries, or where the case lists none', () => {
    expect(found({ height_m: 4 }, 1)).toEqual([]);
    expect(found({ height_m: 10, length_m: 30 }, 0)).toEqual([]);
    expect(found({ height_m: 9, length_m: 30 }, 0, 3)).toEqual(['1 at 0', '2 at 3']);
    expect(found({ height_m: 15, landings: [] }, 6)).toEqual([]);
  });

  const everyStorey = Array.from({ length: 18 }, (_, index) => ({ storey: index + 1, floor_m: 3 * index }));

  test('change nothing else, are lost from the top down, and at the foot repeat the room', () => {
    const { rooms, landings } = simulateSmoke(tower({ landings: everyStorey }));
    expect(rooms).toEqual(simulateSmoke(tower({ landings: [] })).rooms);
    const { storey, floor_m, ...atFoot } = landings.stair[0];
    expect(rooms.stair).toMatchObject(atFoot);
    for (const limit of ['visibility_below_10m_s', 'fed_co_0p3_s'] as const) {
      const times = landings.stair.map((landing) => landing[limit] ?? 1200);
      expect(times).toEqual(times.toSorted((first, second) => second - first));
      expect(last(times)).toBeLessThan(times[0]);
    }
  });

  test('can end a run', () => {
    const input = tower({ landings: everyStorey });
    const stopped = simulateSmoke(input, {
      stopWhen: (soFar) => soFar.stair_visibility_below_10m_by_storey_s[18] !== null,
    });
    expect(stopped.simulated_s).toBeLessThan(275);
    expect(stopped.landings.stair[17].visibility_below_10m_s).toBe(
      simulateSmoke(input).landings.stair[17].visibility_below_10m_s,
    );
  });

  test('of two stairs give each storey the earlier time', () => {
    const stair = (id: string) => ({ ...ROOM, id, height_m: 9 });
    const result = simulateSmoke(
      oneRoom({ rooms: [ROOM, stair('smoky'), stair('clear')], vents: [DOOR, { ...DOOR, to: 'smoky' }] }),
    );
    expect(last(result.landings.clear.map((landing) => landing.visibility_below_10m_s))).toBeNull();
    expect(result.stair_visibility_below_10m_by_storey_s[3]).toBeGreaterThan(0);
    expect(result.stair_visibility_below_10m_by_storey_s[3]).toBe(result.landings.smoky[1].visibility_below_10m_s);
  });
});

describe('by hand', () => {
  test('cold weather draws the foot of a shaft down by its share of g H Δρ', () => {
    const input = oneRoom({
      duration_s: 10,
      ambient: { outside_temperature_C: -15 },
      rooms: [{ ...ROOM, height_m: 100, shaft: true }],
      vents: [{ ...DOOR, width_m: 0.5, height_m: 0.5, flow_coefficient: 0.68 }],
      ceiling_vents: [{ from: 'room', to: 'outside', area_m2: 0.25 }],
      fire: NO_FIRE,
    });
    // Equal holes pass equal volumes, so they share the head as the densities that flow through them.
    const [warm, cold] = [353 / 293.15, 353 / 258.15];
    const expected = (-9.807 * 100 * (cold - warm) * cold) / (cold + warm);
    expect(last(simulateSmoke(input, { series: true }).series.rooms.room.pressure_Pa) / expected).toBeCloseTo(1, 1);
  });

  test('a fan draws the pressure that its flow needs to pass a ceiling vent', () => {
    const input = oneRoom({
      vents: [],
      ceiling_vents: [{ from: 'room', to: 'outside', area_m2: 0.04 }],
      mechanical_vents: [{ from: 'room', to: 'outside', flow_m3_s: 0.2, inlet_centre_height_m: 1 }],
      fire: NO_FIRE,
    });
    const { pressure_Pa } = simulateSmoke(input, { series: true }).series.rooms.room;
    expect(last(pressure_Pa)).toBeCloseTo(-0.5 * 1.2042 * (0.2 / (0.68 * 0.04)) ** 2, 0);
  });

  test('a ceiling vent alone lets smoke out and air in', () => {
    const lastOxygen = (area_m2: number) => {
      const ceiling_vents = [{ from: 'room', to: 'outside', area_m2 }];
      const input = oneRoom({ vents: [], ceiling_vents, fire: { ...FIRE, peak_hrr_kW: 50 } });
      return last(simulateSmoke(input, { series: true }).series.rooms.room.upper_o2_vol_percent);
    };
    expect(lastOxygen(4)).toBeGreaterThan(18);
    expect(lastOxygen(0.01)).toBeLessThan(15);
  });

  test('smoke rises through a floor into the upper layer of the room above', () => {
    const input = oneRoom({
      rooms: [ROOM, { ...ROOM, id: 'loft', floor_elevation_m: 2.8 }],
      ceiling_vents: [{ from: 'room', to: 'loft', area_m2: 1 }],
    });
    const { loft } = simulateSmoke(input, { series: true }).series.rooms;
    expect(loft.upper_od_per_m[10]).toBeGreaterThan(Math.max(0.1, 5 * loft.lower_od_per_m[10]));
  });

  test('a sealed shaft holds all the soot, evenly, and has no interface', () => {
    const fire = { ...FIRE, peak_hrr_kW: 20, alpha_kW_s2: 1000 };
    const input = oneRoom({ rooms: [{ ...ROOM, shaft: true }], vents: [], fire, duration_s: 100 });
    const { rooms, series } = simulateSmoke(input, { series: true });
    const { upper_od_per_m, lower_od_per_m, interface_m } = series.rooms.room;
    expect((last(upper_od_per_m) * Math.LN10 * 50) / 8700).toBeCloseTo((0.1 * 20 * 100) / 20_000, 4);
    expect(last(lower_od_per_m)).toBeCloseTo(last(upper_od_per_m), 9);
    expect([last(interface_m), rooms.room.interface_below_2m_s]).toEqual([0, null]);
  });
});

test('60 random towers of up to 100 storeys keep their mass and energy, and time every landing', () => {
  for (let seed = 0; seed < 60; seed++) {
    const input = randomTower(seed);
    const { balance, landings } = simulateSmoke(input);
    expect(Math.abs(balance.mass_error), `seed ${seed}`).toBeLessThan(1e-9);
    expect(Math.abs(balance.energy_error), `seed ${seed}`).toBeLessThan(0.01);
    expect(landings.stair).toHaveLength(input.rooms[0].height_m / 3);
    expect(landings.stair.flatMap(Object.values).every((time) => time === null || time >= 0)).toBe(true);
  }
});
