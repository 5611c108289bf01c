import type { Air, CleanAir } from './air.ts';
import type { SmokeCase } from './case.ts';

export const OUTSIDE = 'outside';

/** The upper layer starts as this share of the room, and is never drained below it. A shaft's lower layer stays so. */
const LEAST_SHARE = 1e-4;
/** As in CFAST, the lower layer is not drained below this depth, m. */
const LEAST_LOWER_DEPTH = 0.1;

/** A well-mixed body of gas. */
export interface Layer {
  mass: number;
  temperature: number;
  volume: number;
  leastVolume: number;
  /** At ambient pressure: the density that gives buoyancy. */
  density: number;
  /** Mass fractions. Soot, CO, CO2 and water are fixed multiples of `burnt`, the fuel that has burnt. */
  oxygen: number;
  unburnt: number;
  burnt: number;
  /** In the current step, kg/s. */
  inflow: number;
  outflow: number;
  /** The share of `outflow` that this layer can supply. The room's other layer gives the rest. */
  supplied: number;
  /** The current step's net gains: kg, except for `warmth`, which is mass times temperature. */
  gain: { mass: number; warmth: number; oxygen: number; unburnt: number; burnt: number };
}

export interface Room {
  id: string;
  /** Its place among the pressure equations; −1 for outside. */
  index: number;
  width: number;
  length: number;
  height: number;
  area: number;
  volume: number;
  elevation: number;
  /** One zone: the upper layer fills the room, over a sliver of the same gas. */
  isShaft: boolean;
  upper: Layer;
  lower: Layer;
  /** Above the room's floor. */
  interfaceHeight: number;
  /** At the floor, above that of the open air at the same level. */
  pressure: number;
  previousPressure: number;
  /** Fuel burning in the door jets that enter, kg/s. */
  jetBurning: number;
  /** In the last step, kW: what flames gave the gas, and what it gained with radiation and convection counted. */
  flameHeat: number;
  netHeat: number;
  /** The share of any extra heat that the upper layer would have kept through that step. */
  heatRetention: number;
}

function createLayer(volume: number, leastVolume: number, air: CleanAir): Layer {
  return {
    mass: volume * air.density,
    temperature: air.temperature,
    volume,
    leastVolume,
    density: air.density,
    oxygen: air.oxygen,
    unburnt: 0,
    burnt: 0,
    inflow: 0,
    outflow: 0,
    supplied: 1,
    gain: { mass: 0, warmth: 0, oxygen: 0, unburnt: 0, burnt: 0 },
  };
}

type Box = Pick<SmokeCase['rooms'][number], 'id' | 'width_m' | 'length_m' | 'height_m' | 'floor_elevation_m' | 'shaft'>;

export function createRoom(box: Box, index: number, air: CleanAir): Room {
  const area = box.width_m * box.length_m;
  const volume = area * box.height_m;
  const upperVolume = (box.shaft ? 1 - LEAST_SHARE : LEAST_SHARE) * volume;
  return {
    id: box.id,
    index,
    width: box.width_m,
    length: box.length_m,
    height: box.height_m,
    area,
    volume,
    elevation: box.floor_elevation_m,
    isShaft: box.shaft,
    upper: createLayer(upperVolume, LEAST_SHARE * volume, air),
    lower: createLayer(volume - upperVolume, LEAST_LOWER_DEPTH * area, air),
    interfaceHeight: (volume - upperVolume) / area,
    pressure: 0,
    previousPressure: 0,
    jetBurning: 0,
    flameHeat: 0,
    netHeat: 0,
    heatRetention: 1,
  };
}

/** A room with one endless layer, which never changes. Its gains add up to all that has left the building. */
export function createOutside(air: CleanAir): Room {
  const box = { id: OUTSIDE, width_m: 1, length_m: 1, height_m: 1, floor_elevation_m: 0, shaft: false };
  const outside = createRoom(box, -1, air);
  outside.upper = outside.lower;
  outside.interfaceHeight = Number.POSITIVE_INFINITY;
  return outside;
}

/** The layers share one pressure, so by the gas law they share the volume as their mass times temperature. */
export function settleLayers(room: Room, air: Air): void {
  const { upper, lower } = room;
  const upperWarmth = upper.mass * upper.temperature;
  const lowerWarmth = lower.mass * lower.temperature;
  const volumePerWarmth = room.volume / (upperWarmth + lowerWarmth);
  upper.volume = upperWarmth * volumePerWarmth;
  lower.volume = lowerWarmth * volumePerWarmth;
  upper.density = (air.density * air.temperature) / upper.temperature;
  lower.density = (air.density * air.temperature) / lower.temperature;
  room.interfaceHeight = lower.volume / room.area;
}
