// Units throughout the smoke model: kW, kJ, kg, m, s, K and Pa.

export const GRAVITY = 9.80665;
export const ZERO_CELSIUS = 273.15;
/** Of every gas at constant pressure, kJ/(kg K). */
export const SPECIFIC_HEAT = 1.012;
/** Of air, kJ/(kg K). */
export const GAS_CONSTANT = 0.28704;
export const GAMMA = SPECIFIC_HEAT / (SPECIFIC_HEAT - GAS_CONSTANT);
export const PASCALS_PER_KILOPASCAL = 1000;
/** kW/(m² K⁴). */
export const STEFAN_BOLTZMANN = 5.67e-11;
/** Density times temperature in the plume correlations, kg K/m³. */
export const STANDARD_DENSITY_KELVIN = 353;
/** g/mol. */
export const MOLAR_MASS = { air: 28.96, C: 12.01, H: 1.008, O: 16, O2: 32, CO: 28.01, CO2: 44.01, H2O: 18.016 };

/** CFAST's smooth step from 0 at `low` to 1 at `high`: 0.5 + 0.5025 tanh(6 (x − low)/(high − low) − 3). */
export function smoothStep(value: number, low: number, high: number): number {
  if (value <= low) return 0;
  if (value >= high) return 1;
  const tanh = 1 - 2 / (Math.exp((12 * (value - low)) / (high - low) - 6) + 1);
  return Math.min(1, Math.max(0, 0.5 + 0.5025 * tanh));
}

/** Math.pow is slower, and its last bits differ between Node versions. */
export function power(base: number, exponent: number): number {
  return base > 0 ? Math.exp(exponent * Math.log(base)) : 0;
}

export function distance(across: number, along: number): number {
  return Math.sqrt(across * across + along * along);
}
