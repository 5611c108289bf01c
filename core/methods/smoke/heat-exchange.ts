import { zeros } from '../../common/numbers.ts';
import type { Air } from './air.ts';
import type { SmokeCase } from './case.ts';
import { createSlab, finishSlab, prepareSlab, type Slab } from './conduction.ts';
import type { Fire } from './fire.ts';
import { solveInPlace } from './linear.ts';
import { power, SPECIFIC_HEAT, STEFAN_BOLTZMANN } from './physics.ts';
import {
  BODIES,
  CEILING,
  createRadiation,
  FLOOR,
  LOWER_GAS,
  LOWER_WALL,
  type Radiation,
  UPPER_GAS,
  UPPER_WALL,
  updateRadiation,
} from './radiation.ts';
import type { Layer, Room } from './rooms.ts';
import { addHeat } from './transport.ts';

/** C in h = C |ΔT|^(1/3), kW/(m² K^(4/3)). */
const HORIZONTAL_CONVECTION = 1.52e-3;
const VERTICAL_CONVECTION = 1.31e-3;
/** A lower layer warmer than the upper passes it this × ΔT², kW/(m² K²). */
const OVERTURNING = 1;
/** A room exchanges no heat until a layer is this far from ambient, K, unless the weather differs too. */
const LEAST_WARMING = 0.05;

/**
 * Radiation, convection and conduction in one room. A thin or hot layer follows its surfaces within a fraction of
 * a step, so the six bodies' warmings over the step are solved together, by linearised backward Euler.
 */
export interface Enclosure {
  room: Room;
  /** Ceiling, upper wall, lower wall and floor. */
  slabs: Slab[];
  radiation: Radiation;
  /** The least share of a fire's convective heat that its ceiling jet gives to the ceiling. */
  ceilingJetShare: number;
  isWarmed: boolean;
  /** All the heat that has entered the surfaces, kJ. */
  absorbed: number;
  /** Each body's heat balance, kW: `matrix` × warmings = `balance`. Solving leaves the warmings in `balance`. */
  matrix: number[];
  balance: number[];
}

export function createEnclosure(room: Room, { rooms, materials }: SmokeCase, air: Air): Enclosure {
  const { ceiling, walls, floor } = rooms[room.index].surfaces;
  // The mean flux is 0.27 Qc/(A^0.68 H^0.64), over the ceiling within 4 H of the plume.
  const jetArea = Math.min(room.area, 16 * Math.PI * room.height * room.height);
  return {
    room,
    slabs: [
      createSlab(materials[ceiling], HORIZONTAL_CONVECTION, air.temperature, air.outside.temperature),
      createSlab(materials[walls], VERTICAL_CONVECTION, air.temperature, air.outside.temperature),
      createSlab(materials[walls], VERTICAL_CONVECTION, air.temperature, air.outside.temperature),
      createSlab(materials[floor], HORIZONTAL_CONVECTION, air.temperature, air.outside.temperature),
    ],
    radiation: createRadiation(room),
    ceilingJetShare: (0.27 * power(jetArea, 0.32)) / power(room.height, 0.64),
    isWarmed: air.outside.temperature !== air.temperature,
    absorbed: 0,
    matrix: zeros(BODIES * BODIES),
    balance: zeros(BODIES),
  };
}

function surfaceArea(room: Room, surface: number): number {
  if (surface === UPPER_WALL) return 2 * (room.width + room.length) * (room.height - room.interfaceHeight);
  return surface === LOWER_WALL ? 2 * (room.width + room.length) * room.interfaceHeight : room.area;
}

/** A layer radiates σT⁴ and stores m cp ΔT, against what the step's flows and flames have brought it. */
function addLayer({ matrix, balance, radiation }: Enclosure, body: number, layer: Layer, seconds: number): void {
  const { mass, temperature, gain } = layer;
  const emissionPerKelvin = STEFAN_BOLTZMANN * temperature * temperature * temperature;
  for (let row = 0; row < BODIES; row++) {
    const area = radiation.network[row * BODIES + body];
    balance[row] -= area * emissionPerKelvin * temperature;
    matrix[row * BODIES + body] = area * 4 * emissionPerKelvin;
  }
  matrix[body * BODIES + body] += (SPECIFIC_HEAT * (mass + gain.mass)) / seconds;
  balance[body] += (SPECIFIC_HEAT * (gain.warmth - gain.mass * temperature)) / seconds;
}

/**
 * A surface conducts away what it gains by convection and radiation. So its net radiant flux q is linear in its own
 * warming and its layer's, and so is its radiosity, J = σT⁴ + q (1 − ε)/ε.
 */
function addSurface(enclosure: Enclosure, surface: number, leastConvected: number): void {
  const { room, matrix, balance, radiation } = enclosure;
  const slab = enclosure.slabs[surface];
  const area = surfaceArea(room, surface);
  const gas = surface <= UPPER_WALL || room.isShaft ? UPPER_GAS : LOWER_GAS;
  const face = slab.temperature[0];
  const excess = (gas === UPPER_GAS ? room.upper : room.lower).temperature - face;
  let film = slab.convection * Math.cbrt(Math.abs(excess));
  let convected = film * excess;
  if (leastConvected > 0 && leastConvected > convected * area) {
    film = 0;
    convected = leastConvected / area;
  }
  const radiant = -slab.drift * slab.admittance - convected;
  const radiantPerKelvin = slab.admittance + film;
  const reflection = 1 / slab.emissivity - 1;
  const emissionPerKelvin = STEFAN_BOLTZMANN * face * face * face;
  const radiosity = emissionPerKelvin * face + reflection * radiant;
  const radiosityPerKelvin = 4 * emissionPerKelvin + reflection * radiantPerKelvin;
  for (let row = 0; row < BODIES; row++) {
    const exchange = radiation.network[row * BODIES + surface];
    balance[row] -= exchange * radiosity;
    matrix[row * BODIES + surface] = exchange * radiosityPerKelvin;
    matrix[row * BODIES + gas] -= exchange * reflection * film;
  }
  balance[surface] -= area * radiant;
  matrix[surface * BODIES + surface] += area * radiantPerKelvin;
  matrix[surface * BODIES + gas] -= area * film;
  balance[gas] -= area * convected;
  matrix[gas * BODIES + gas] += area * film;
  matrix[gas * BODIES + surface] -= area * film;
}

function addOverturning({ room, matrix, balance }: Enclosure): void {
  const inversion = room.lower.temperature - room.upper.temperature;
  if (inversion <= 0) return;
  const conductance = OVERTURNING * room.area * inversion;
  balance[UPPER_GAS] += conductance * inversion;
  balance[LOWER_GAS] -= conductance * inversion;
  matrix[UPPER_GAS * BODIES + UPPER_GAS] += conductance;
  matrix[UPPER_GAS * BODIES + LOWER_GAS] -= conductance;
  matrix[LOWER_GAS * BODIES + LOWER_GAS] += conductance;
  matrix[LOWER_GAS * BODIES + UPPER_GAS] -= conductance;
}

/** Books the heat that brings a layer to its solved temperature, and returns it, kJ. */
function bookWarming(layer: Layer, warming: number): number {
  const { mass, temperature, gain } = layer;
  const heat = SPECIFIC_HEAT * ((mass + gain.mass) * warming + gain.mass * temperature - gain.warmth);
  addHeat(layer, heat);
  return heat;
}

function endsWarmed({ mass, temperature, gain }: Layer, air: Air): boolean {
  return Math.abs((mass * temperature + gain.warmth) / (mass + gain.mass) - air.temperature) > LEAST_WARMING;
}

/** Adds the step's radiation and convection to the layers' gains, and warms the surfaces. */
export function exchangeHeat(enclosure: Enclosure, fire: Fire, air: Air, seconds: number): void {
  const { room, slabs, balance, radiation } = enclosure;
  enclosure.isWarmed ||= room === fire.room || endsWarmed(room.upper, air) || endsWarmed(room.lower, air);
  if (!enclosure.isWarmed) return;
  updateRadiation(radiation, room, fire, air);
  const heatRelease = fire.room === room ? fire.heatRelease : 0;
  const radiated = heatRelease * fire.radiativeFraction;
  for (let body = 0; body < BODIES; body++) balance[body] = radiated * radiation.fireShare[body];
  addLayer(enclosure, UPPER_GAS, room.upper, seconds);
  addLayer(enclosure, LOWER_GAS, room.lower, seconds);
  for (let surface = CEILING; surface <= FLOOR; surface++) {
    prepareSlab(slabs[surface], seconds, air.outside.temperature);
    addSurface(enclosure, surface, surface === CEILING ? enclosure.ceilingJetShare * (heatRelease - radiated) : 0);
  }
  addOverturning(enclosure);
  const storage = (SPECIFIC_HEAT * (room.upper.mass + room.upper.gain.mass)) / seconds;
  room.heatRetention = storage / enclosure.matrix[UPPER_GAS * BODIES + UPPER_GAS];
  solveInPlace(enclosure.matrix, balance);
  for (let surface = CEILING; surface <= FLOOR; surface++) {
    const slab = slabs[surface];
    enclosure.absorbed += surfaceArea(room, surface) * slab.admittance * (balance[surface] - slab.drift) * seconds;
    finishSlab(slab, balance[surface]);
  }
  const heat = bookWarming(room.upper, balance[UPPER_GAS]) + bookWarming(room.lower, balance[LOWER_GAS]);
  room.netHeat = room.flameHeat + heat / seconds;
}
