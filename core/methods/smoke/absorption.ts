import { clamp } from '../../common/numbers.ts';
import type { Air } from './air.ts';
import type { Fuel } from './fuel.ts';
import { MOLAR_MASS } from './physics.ts';
import type { Layer, Room } from './rooms.ts';

/** Soot absorbs 1195.5 f_v T per metre, where f_v is its volume fraction at 1800 kg/m³. */
const SOOT_ABSORPTION = 1195.5 / 1800;
const LEAST_ABSORPTION = 0.01;
const PASCALS_PER_ATMOSPHERE = 101_325;

// Total emissivities from Edwards's (1985) charts, as tabulated for CFAST. A row is a partial pressure times path,
// in atm m, and a column a temperature.
const LOG_PATHS = [0.001, 0.01, 0.04, 0.1, 0.4, 4].map(Math.log);
const LOG_TEMPERATURES = [300, 400, 600, 1000, 2000].map(Math.log);
const LOG_WATER = [
  [0.0302, 0.0178, 0.01, 0.00426, 0.00088],
  [0.1, 0.0741, 0.0501, 0.0331, 0.0102],
  [0.172, 0.134, 0.105, 0.0794, 0.0389],
  [0.221, 0.188, 0.161, 0.129, 0.0832],
  [0.31, 0.295, 0.283, 0.262, 0.194],
  [0.467, 0.475, 0.5, 0.492, 0.436],
].map((row) => row.map(Math.log));
const LOG_CARBON_DIOXIDE = [
  [0.0144, 0.0141, 0.02, 0.0182, 0.00426],
  [0.0468, 0.0447, 0.0537, 0.0537, 0.0219],
  [0.0794, 0.0724, 0.0832, 0.0871, 0.0417],
  [0.102, 0.0955, 0.107, 0.114, 0.0692],
  [0.135, 0.128, 0.142, 0.161, 0.1],
  [0.193, 0.193, 0.225, 0.262, 0.184],
].map((row) => row.map(Math.log));

/** A value's place along rising knots, as a fractional index held within them. */
function placeAmong(knots: number[], value: number): number {
  let below = 0;
  while (below < knots.length - 2 && value > knots[below + 1]) below++;
  return below + clamp((value - knots[below]) / (knots[below + 1] - knots[below]), 0, 1 - 1e-9);
}

function alongRow(row: number[], place: number): number {
  const below = Math.floor(place);
  return row[below] + (place - below) * (row[below + 1] - row[below]);
}

/** Interpolated on logarithms. Below the table's thinnest gas, emissivity is in proportion to the path. */
function gasEmissivity(table: number[][], pressurePath: number, column: number): number {
  if (pressurePath <= 0) return 0;
  const logPath = Math.log(pressurePath);
  const place = placeAmong(LOG_PATHS, logPath);
  const below = Math.floor(place);
  const thinner = alongRow(table[below], column);
  const logarithm = thinner + (place - below) * (alongRow(table[below + 1], column) - thinner);
  return Math.exp(logarithm + Math.min(0, logPath - LOG_PATHS[0]));
}

/** A layer's grey absorption coefficient, per metre: soot's, plus −ln(1 − ε_H2O − ε_CO2 / 2)/L for the gases. */
export function absorptionCoefficient(layer: Layer, room: Room, fuel: Fuel, air: Air): number {
  const { mass, volume, temperature, burnt } = layer;
  const meanBeam = (1.8 * volume) / (room.area + (volume / room.area) * (room.width + room.length));
  const pathPerMole = (air.pressure * meanBeam * MOLAR_MASS.air) / PASCALS_PER_ATMOSPHERE;
  const waterPath = (pathPerMole * (air.water + burnt * fuel.waterYield)) / MOLAR_MASS.H2O;
  const dioxidePath = (pathPerMole * burnt * fuel.carbonDioxideYield) / MOLAR_MASS.CO2;
  const column = placeAmong(LOG_TEMPERATURES, Math.log(temperature));
  const gases =
    gasEmissivity(LOG_WATER, waterPath, column) + gasEmissivity(LOG_CARBON_DIOXIDE, dioxidePath, column) / 2;
  const soot = (SOOT_ABSORPTION * temperature * burnt * fuel.sootYield * mass) / volume;
  return Math.max(LEAST_ABSORPTION, soot - Math.log(1 - gases) / meanBeam);
}
