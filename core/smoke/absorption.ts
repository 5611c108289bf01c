import { clamp } from '../common/numbers.ts';
import type { Air } from './air.ts';
import type { Fuel } from './fuel.ts';
import { MOLAR_MASS } from './physics.ts';
import type { Layer, Room } from './rooms.ts';

/** Soot absorbs 1195.5 f_v T per metre, where f_v is its volume fraction at 1800 kg/m³. */
const SOOT_ABSORPTION = 1195.5 / 1800;
const LEAST_ABSORPTION = 0.01;
const PASCAL_METRES_PER_BAR_CENTIMETRE = 1000;

// Leckner's (1972) total emissivities: ln ε = Σ c[i][j] λ^i τ^j, with λ = log10(p L / bar cm) and τ = T / 1000 K.
const WATER = [
  [-2.2118, -1.1987, 0.035596, 0],
  [0.85667, 0.93048, -0.14391, 0],
  [-0.10838, -0.17156, 0.045915, 0],
];
const CARBON_DIOXIDE = [
  [-3.9893, 2.7669, -2.1081, 0.39163],
  [1.271, -1.109, 1.0195, -0.21897],
  [-0.23678, 0.19731, -0.19544, 0.044644],
];

function gasEmissivity(coefficients: number[][], pressurePath: number, temperature: number): number {
  if (pressurePath < 1e-4) return 0;
  const lambda = Math.min(2.6, Math.log(pressurePath) / Math.LN10);
  const tau = clamp(temperature / 1000, 0.25, 2.5);
  let logarithm = 0;
  for (let order = coefficients.length - 1; order >= 0; order--) {
    const row = coefficients[order];
    logarithm = logarithm * lambda + row[0] + tau * (row[1] + tau * (row[2] + tau * row[3]));
  }
  return Math.exp(logarithm);
}

/** A layer's grey absorption coefficient, per metre: soot's, plus −ln(1 − ε_H2O − ε_CO2 / 2)/L for the gases. */
export function absorptionCoefficient(layer: Layer, room: Room, fuel: Fuel, air: Air): number {
  const { mass, volume, temperature, burnt } = layer;
  const meanBeam = (1.8 * volume) / (room.area + (volume / room.area) * (room.width + room.length));
  const pathPerMole = (air.pressure * meanBeam * MOLAR_MASS.air) / PASCAL_METRES_PER_BAR_CENTIMETRE;
  const waterPath = (pathPerMole * (air.water + burnt * fuel.waterYield)) / MOLAR_MASS.H2O;
  const dioxidePath = (pathPerMole * burnt * fuel.carbonDioxideYield) / MOLAR_MASS.CO2;
  const gases =
    gasEmissivity(WATER, waterPath, temperature) + gasEmissivity(CARBON_DIOXIDE, dioxidePath, temperature) / 2;
  const soot = (SOOT_ABSORPTION * temperature * burnt * fuel.sootYield * mass) / volume;
  return Math.max(LEAST_ABSORPTION, soot - Math.log(1 - Math.min(gases, 0.95)) / meanBeam);
}
