import type { SmokeCase } from '../../../core/methods/smoke/case.ts';
import { smokeCase } from '../../../core/methods/smoke/case-checks.ts';
import { randomStream } from '../../../core/methods/uncertainty/random.ts';

interface Dice {
  chance(probability: number): boolean;
  between(least: number, most: number): number;
  /** Evenly over the orders of magnitude. */
  spread(least: number, most: number): number;
  pick<Choice>(choices: Choice[]): Choice;
}

function diceFor(name: string, seed: number): Dice {
  const next = randomStream(name, seed);
  return {
    chance: (probability) => next() < probability,
    between: (least, most) => least + next() * (most - least),
    spread: (least, most) => least * Math.exp(next() * Math.log(most / least)),
    pick: (choices) => choices[Math.floor(next() * choices.length)],
  };
}

/** A flat, corridor and stair, over the sizes that the building engine takes. */
export function randomBlock(seed: number): SmokeCase {
  const { chance, between, spread, pick } = diceFor('smoke block', seed);
  const side = Math.sqrt(spread(8, 1000));
  const height_m = between(2.2, 3.5);
  const door = (from: string, to: string): object => ({ from, to, width_m: pick([0.9, 0.01]), height_m: 2 });
  const hasFan = chance(0.3);
  const room = pick(['flat', 'flat', 'flat', 'flat', 'corridor', 'corridor', 'stair']);
  const fan = { flow_m3_s: between(1, 4), inlet_centre_height_m: height_m - 0.3, start_s: 30, full_flow_s: 60 };
  return smokeCase.parse({
    rooms: [
      { id: 'flat', width_m: side * 0.8, length_m: side / 0.8, height_m },
      { id: 'corridor', width_m: between(1.1, 2.4), length_m: spread(2, 300), height_m },
      {
        id: 'stair',
        width_m: 2.5,
        length_m: 5,
        height_m: spread(3, 200),
        surfaces: { ceiling: 'concrete', walls: 'concrete' },
      },
    ],
    vents: [
      { from: 'flat', to: 'outside', width_m: pick([2, 0.02]), height_m: 1.2, sill_m: 0.9 },
      door('flat', 'corridor'),
      door('corridor', 'stair'),
      { from: 'stair', to: 'outside', width_m: 0.9, height_m: 2 },
      ...(hasFan ? [{ from: 'corridor', to: 'outside', width_m: 1.2, height_m: 0.8, sill_m: 0.1 }] : []),
    ],
    mechanical_vents: hasFan ? [{ from: 'corridor', to: 'outside', ...fan }] : [],
    fire: { room, alpha_kW_s2: spread(0.003, 0.19), peak_hrr_kW: spread(100, room === 'flat' ? 10_000 : 2500) },
    detectors: [
      { id: 'smoke', type: 'smoke', room },
      { id: 'heat', type: 'heat', room, radial_distance_m: between(0, 4) },
    ],
  });
}

/** A stair of 4 to 100 storeys in any weather, with a flat and a corridor on the fire's storey and on a few others. */
export function randomTower(seed: number): SmokeCase {
  const { chance, between, spread, pick } = diceFor('smoke tower', seed);
  const storeys = Math.round(spread(4, 100));
  const anyStorey = (): number => Math.ceil(between(0, storeys));
  const fireStorey = chance(0.5) ? pick([1, 2, 3]) : anyStorey();
  const built = [...new Set([fireStorey, ...Array.from({ length: pick([0, 1, 2, 3]) }, anyStorey)])];
  const door = (from: string, to: string, open: number): object => ({
    from,
    to,
    width_m: chance(open) ? 0.9 : 0.01,
    height_m: 2,
  });
  const stair = {
    id: 'stair',
    width_m: between(2.2, 3),
    length_m: between(4, 7),
    height_m: 3 * storeys,
    shaft: chance(0.3),
    surfaces: { ceiling: 'concrete', walls: 'concrete' },
    landings: Array.from({ length: storeys }, (_, index) => ({ storey: index + 1, floor_m: 3 * index })),
  };
  const rooms = built.flatMap((storey) => {
    const level = { height_m: 2.6, floor_elevation_m: 3 * (storey - 1) };
    return [
      { id: `flat${storey}`, width_m: between(4, 8), length_m: between(6, 12), ...level },
      { id: `corridor${storey}`, width_m: 1.5, length_m: spread(4, 60), ...level },
    ];
  });
  const vents = built.flatMap((storey) => {
    const open = storey === fireStorey ? 0.8 : 0.3;
    return [
      { from: `flat${storey}`, to: 'outside', width_m: chance(open) ? 2 : 0.02, height_m: 1.2, sill_m: 0.9 },
      door(`flat${storey}`, `corridor${storey}`, open),
      door(`corridor${storey}`, 'stair', open),
    ];
  });
  const roofVent = { from: 'stair', to: 'outside', area_m2: spread(0.1, 3), shape: pick(['square', 'round']) };
  const room = chance(0.8) ? `flat${fireStorey}` : pick([`corridor${fireStorey}`, 'stair']);
  return smokeCase.parse({
    ambient: { outside_temperature_C: chance(0.4) ? 20 : between(-30, 40) },
    rooms: [stair, ...rooms],
    vents: [door('stair', 'outside', 0.5), ...vents],
    ceiling_vents: chance(0.4) ? [roofVent] : [],
    fire: { room, alpha_kW_s2: spread(0.003, 0.19), peak_hrr_kW: spread(100, room.startsWith('flat') ? 10_000 : 2500) },
    detectors: [{ id: 'smoke', type: 'smoke', room }],
  });
}

type Box = Pick<SmokeCase['rooms'][number], 'id' | 'height_m' | 'floor_elevation_m'>;

/** An opening anywhere in the height that two rooms share, or to the outside. Some run from floor to ceiling. */
function randomOpening(
  dice: Dice,
  room: Box,
  other?: Box,
): { from: string; to: string; sill_m: number; height_m: number } {
  const rise = other ? other.floor_elevation_m - room.floor_elevation_m : 0;
  const lowest = Math.max(0, rise);
  const highest = Math.min(room.height_m, rise + (other ?? room).height_m);
  const sill_m = dice.chance(0.6) ? lowest : dice.between(lowest, highest - 0.1);
  const height_m = Math.min(4, (highest - sill_m) * (dice.chance(0.2) ? 1 : dice.between(0.1, 1)));
  return { from: room.id, to: other?.id ?? 'outside', sill_m, height_m };
}

/** One to six rooms on different levels, with any linings, fuel and weather; some sealed, some with loops and fans. */
export function randomLayout(seed: number): SmokeCase {
  const dice = diceFor('smoke layout', seed);
  const { chance, between, spread, pick } = dice;
  const lining = (): string => pick(['gypsum', 'concrete', 'other']);
  const rooms = Array.from({ length: pick([1, 2, 2, 3, 4, 6]) }, (_, index) => ({
    id: `room ${index}`,
    width_m: spread(1.5, 30),
    length_m: spread(2, 100),
    height_m: chance(0.8) ? between(2, 4) : spread(4, 200),
    floor_elevation_m: chance(0.5) ? 0 : between(0, 1.5),
    surfaces: { ceiling: lining(), walls: lining(), floor: lining() },
  }));
  const anyOther = (room: Box): Box | undefined => pick([undefined, ...rooms.filter((other) => other !== room)]);
  const openings = rooms.flatMap((room, index) => [
    ...(chance(0.9) ? [randomOpening(dice, room, rooms[index - 1])] : []),
    ...(chance(0.5) ? [randomOpening(dice, room, anyOther(room))] : []),
  ]);
  const fans = rooms
    .filter(() => chance(0.15))
    .map((room) => {
      const { from, to, sill_m, height_m } = randomOpening(dice, room, anyOther(room));
      return {
        ...(to === 'outside' && chance(0.4) ? { from: to, to: from } : { from, to }),
        flow_m3_s: spread(0.1, 10),
        inlet_centre_height_m: sill_m + height_m,
        inlet_orientation: pick(['vertical', 'horizontal']),
        start_s: between(0, 300),
      };
    });
  const { id: room, width_m, length_m } = pick(rooms);
  return smokeCase.parse({
    duration_s: pick([300, 600, 1200]),
    ambient: {
      temperature_C: between(-40, 50),
      pressure_Pa: between(50_000, 110_000),
      relative_humidity_percent: between(0, 100),
    },
    materials: {
      other: {
        thickness_m: spread(0.0005, 2),
        conductivity_W_mK: spread(0.01, 500),
        density_kg_m3: spread(10, 20_000),
        specific_heat_J_kgK: spread(100, 10_000),
        emissivity: between(0.05, 1),
      },
    },
    rooms,
    vents: openings.map((opening) => ({ ...opening, width_m: chance(0.4) ? spread(0.001, 0.1) : between(0.5, 3) })),
    mechanical_vents: fans,
    fire: {
      room,
      x_m: between(0, width_m),
      y_m: between(0, length_m),
      base_height_m: pick([0, 0.3, 1.5]),
      alpha_kW_s2: chance(0.9) ? spread(0.001, 1) : spread(1, 1000),
      peak_hrr_kW: spread(10, 100_000),
      heat_of_combustion_kJ_kg: between(10_000, 50_000),
      radiative_fraction: between(0, 0.8),
      soot_yield_kg_kg: between(0, 0.3),
    },
    detectors: [
      { id: 'smoke', type: 'smoke', room: pick(rooms).id },
      { id: 'heat', type: 'heat', room: pick(rooms).id, radial_distance_m: between(0, 10) },
    ],
  });
}
