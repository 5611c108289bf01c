import type { SmokeCase } from './case.ts';
import { MOLAR_MASS, smoothStep } from './physics.ts';

/** kJ for each kg of oxygen. */
const HEAT_PER_OXYGEN = 13_100;
/** Burning fades out over this span of oxygen mass fraction above the limit. */
export const EXTINCTION_SPAN = 0.01;

/** Yields and demand are kg for each kg of fuel burnt. */
export interface Fuel {
  heatOfCombustion: number;
  oxygenDemand: number;
  sootYield: number;
  carbonMonoxideYield: number;
  carbonDioxideYield: number;
  waterYield: number;
}

/** Balances C, H and O: the carbon that is not soot or CO becomes CO2, and the hydrogen becomes water. */
export function fuelOf({
  formula,
  heat_of_combustion_kJ_kg,
  soot_yield_kg_kg,
  co_yield_kg_kg,
}: SmokeCase['fire']): Fuel {
  const molarMass = formula.C * MOLAR_MASS.C + formula.H * MOLAR_MASS.H + formula.O * MOLAR_MASS.O;
  const monoxide = co_yield_kg_kg / MOLAR_MASS.CO;
  const dioxide = formula.C / molarMass - monoxide - soot_yield_kg_kg / MOLAR_MASS.C;
  const water = formula.H / 2 / molarMass;
  return {
    heatOfCombustion: heat_of_combustion_kJ_kg,
    oxygenDemand: (dioxide + (water + monoxide - formula.O / molarMass) / 2) * MOLAR_MASS.O2,
    sootYield: soot_yield_kg_kg,
    carbonMonoxideYield: co_yield_kg_kg,
    carbonDioxideYield: dioxide * MOLAR_MASS.CO2,
    waterYield: water * MOLAR_MASS.H2O,
  };
}

/** The kg of fuel that 1 kg of entrained gas can burn, given its oxygen mass fraction Y: 13100 Y S(Y) / ΔHc. */
export function burnablePerAir(fuel: Fuel, oxygen: number, oxygenLimit: number): number {
  const available = oxygen * smoothStep(oxygen, oxygenLimit, oxygenLimit + EXTINCTION_SPAN);
  return available * Math.min(HEAT_PER_OXYGEN / fuel.heatOfCombustion, 1 / fuel.oxygenDemand);
}
