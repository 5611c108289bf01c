import type { Air } from './air.ts';
import type { SmokeCase } from './case.ts';
import { burnablePerAir, EXTINCTION_SPAN, type Fuel, fuelOf } from './fuel.ts';
import { SPECIFIC_HEAT } from './physics.ts';
import { entrainment } from './plume.ts';
import type { Room } from './rooms.ts';
import { spareFlow } from './transport.ts';

/** A fire short of air entrains less, and so burns less. CFAST goes round that loop this many times. */
const OXYGEN_PASSES = 5;

export interface Fire {
  room: Room;
  fuel: Fuel;
  x: number;
  y: number;
  baseHeight: number;
  growth: number;
  peak: number;
  heatReleasePerArea: number;
  leastArea: number;
  radiativeFraction: number;
  /** The rest describes the current step. */
  diameter: number;
  /** kg/s. */
  fuelRelease: number;
  entrained: number;
  /** What really burns, kW: in the lower layer's air, and with what burns in the upper layer. */
  plumeHeatRelease: number;
  heatRelease: number;
}

export function createFire(fields: SmokeCase['fire'], room: Room): Fire {
  return {
    room,
    fuel: fuelOf(fields),
    x: fields.x_m ?? room.width / 2,
    y: fields.y_m ?? room.length / 2,
    baseHeight: fields.base_height_m,
    growth: fields.alpha_kW_s2,
    peak: fields.peak_hrr_kW,
    heatReleasePerArea: fields.hrr_per_area_kW_m2,
    leastArea: fields.min_area_m2,
    radiativeFraction: fields.radiative_fraction,
    diameter: 0,
    fuelRelease: 0,
    entrained: 0,
    plumeHeatRelease: 0,
    heatRelease: 0,
  };
}

/** The mean of min(α t², peak) from `start` to `end`. */
function nominalHeatRelease({ growth, peak }: Fire, start: number, end: number): number {
  const grown = Math.min(end, Math.max(start, Math.sqrt(peak / growth)));
  const whileGrowing = (growth * (grown * grown * grown - start * start * start)) / 3;
  return (whileGrowing + peak * (end - grown)) / (end - start);
}

/** Burning in the air that the plume draws in, at a given oxygen mass fraction: Q = min(nominal, 13100 ṁe Y S(Y)). */
function burnAtOxygen(fire: Fire, nominal: number, oxygen: number, air: Air, seconds: number): void {
  const { room, fuel } = fire;
  const heatPerAir = burnablePerAir(fuel, oxygen, air.oxygenLimit) * fuel.heatOfCombustion;
  const layerContrast = Math.max(room.upper.temperature - room.lower.temperature, 1);
  const supply = spareFlow(room.lower, seconds);
  fire.plumeHeatRelease = nominal;
  for (let pass = 0; pass < OXYGEN_PASSES; pass++) {
    const guess = fire.plumeHeatRelease;
    const convective = guess * (1 - fire.radiativeFraction);
    const free = entrainment(guess, convective, fire.diameter, room.interfaceHeight - fire.baseHeight);
    // A plume cooler than the upper layer could not rise into it.
    const entrained = Math.min(free, convective / (SPECIFIC_HEAT * layerContrast), supply);
    // The correlation gives a weak, wide fire no flame and ever more air. Following it there would never settle.
    if (pass > 0 && entrained >= fire.entrained) return;
    fire.entrained = entrained;
    fire.plumeHeatRelease = Math.min(nominal, entrained * heatPerAir);
    if (fire.plumeHeatRelease === nominal) return;
  }
}

/**
 * Near the oxygen limit the fire throttles itself within a fraction of a step: more heat swells the gas, which keeps
 * fresh air out. So burning is taken at the oxygen that the step will leave, found by one step of false position.
 */
function burnInPlume(fire: Fire, nominal: number, air: Air, seconds: number): void {
  const { lower, heatRetention } = fire.room;
  const previous = fire.plumeHeatRelease;
  burnAtOxygen(fire, nominal, lower.oxygen, air, seconds);
  const { plumeHeatRelease: explicit, entrained } = fire;
  const change = explicit - previous;
  if (change === 0 || (explicit === nominal && lower.oxygen > air.oxygenLimit + 2 * EXTINCTION_SPAN)) return;
  const airKeptOut = (heatRetention * change * seconds) / (SPECIFIC_HEAT * air.temperature);
  const oxygenLost = ((air.oxygen - lower.oxygen) * airKeptOut) / lower.mass;
  burnAtOxygen(fire, nominal, lower.oxygen - oxygenLost, air, seconds);
  const share = change / (change + explicit - fire.plumeHeatRelease);
  fire.plumeHeatRelease = explicit + share * (fire.plumeHeatRelease - explicit);
  fire.entrained = entrained + share * (fire.entrained - entrained);
}

/** The heat from leftover fuel that burns with the gas which the plume draws in within the upper layer. */
function burnInUpperLayer(fire: Fire, nominal: number, air: Air, seconds: number): number {
  const { room, fuel } = fire;
  const { upper } = room;
  const perAir = burnablePerAir(fuel, upper.oxygen, air.oxygenLimit);
  if (perAir === 0) return 0;
  const depth = room.height - Math.max(room.interfaceHeight, fire.baseHeight);
  const entrained = entrainment(nominal, nominal * (1 - fire.radiativeFraction), fire.diameter, depth);
  const untilExtinction = (upper.mass * (upper.oxygen - air.oxygenLimit)) / (fuel.oxygenDemand * seconds);
  return Math.min(
    nominal - fire.plumeHeatRelease,
    Math.min(entrained * perAir, untilExtinction) * fuel.heatOfCombustion,
  );
}

/** Sets the fire's rates for a step. Fuel is released at the nominal rate whether or not it can burn. */
export function updateFire(fire: Fire, air: Air, time: number, seconds: number): void {
  const nominal = nominalHeatRelease(fire, time, time + seconds);
  fire.diameter = Math.sqrt((4 / Math.PI) * Math.max(fire.leastArea, nominal / fire.heatReleasePerArea));
  fire.fuelRelease = nominal / fire.fuel.heatOfCombustion;
  burnInPlume(fire, nominal, air, seconds);
  fire.heatRelease = fire.plumeHeatRelease;
  if (fire.heatRelease < nominal) fire.heatRelease += burnInUpperLayer(fire, nominal, air, seconds);
}
