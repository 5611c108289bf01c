import type { Fuel } from './fuel.ts';
import { MOLAR_MASS } from './physics.ts';
import type { Layer } from './rooms.ts';

/** Base 10, per metre. `extinction` is soot's, m²/kg. */
export function opticalDensity(layer: Layer, fuel: Fuel, extinction: number): number {
  return (extinction * fuel.sootYield * layer.burnt * layer.mass) / (layer.volume * Math.LN10);
}

/** By volume, taking the layer to have the molar mass of air. */
export function carbonMonoxidePpm(layer: Layer, fuel: Fuel): number {
  return 1e6 * layer.burnt * fuel.carbonMonoxideYield * (MOLAR_MASS.air / MOLAR_MASS.CO);
}

export function oxygenPercent(layer: Layer): number {
  return 100 * layer.oxygen * (MOLAR_MASS.air / MOLAR_MASS.O2);
}
