import { sum } from '../../common/numbers.ts';
import type { Model } from './model.ts';
import { GAS_CONSTANT, SPECIFIC_HEAT } from './physics.ts';

/** What a run has failed to account for. Both are near zero in a sound run. */
export interface Balance {
  /** As a share of the building's air and the fuel released. */
  mass_error: number;
  /** As a share of the heat released and the air's internal energy. */
  energy_error: number;
}

/** Sets the gas now in the rooms against the air at ignition, the fire, the openings and the surfaces. */
export function balanceOf({ air, rooms, outside, enclosures, fuelReleased, heatReleased }: Model): Balance {
  const layers = rooms.flatMap(({ upper, lower }) => [upper, lower]);
  const escaped = outside.lower.gain;
  const airMass = air.density * sum(rooms.map(({ volume }) => volume));
  const massNow = sum(layers.map(({ mass }) => mass));

  const constantVolumeHeat = SPECIFIC_HEAT - GAS_CONSTANT;
  const airEnergy = constantVolumeHeat * airMass * air.temperature;
  const energyNow = constantVolumeHeat * sum(layers.map(({ mass, temperature }) => mass * temperature));
  const energyIn = heatReleased + SPECIFIC_HEAT * fuelReleased * air.temperature;
  const energyOut = SPECIFIC_HEAT * escaped.warmth + sum(enclosures.map(({ absorbed }) => absorbed));
  return {
    mass_error: (massNow + escaped.mass) / (airMass + fuelReleased) - 1,
    energy_error: (energyNow + energyOut - airEnergy - energyIn) / (airEnergy + heatReleased),
  };
}
