import type { SmokeCase } from './case.ts';
import { GAS_CONSTANT, MOLAR_MASS, PASCALS_PER_KILOPASCAL, ZERO_CELSIUS } from './physics.ts';

export interface CleanAir {
  temperature: number;
  density: number;
  /** Mass fractions. */
  oxygen: number;
  water: number;
}

/** The air in every room at ignition. */
export interface Air extends CleanAir {
  pressure: number;
  /** The oxygen mass fraction below which nothing burns. */
  oxygenLimit: number;
  outside: CleanAir;
}

function cleanAir(ambient: SmokeCase['ambient'], celsius: number): CleanAir {
  const temperature = celsius + ZERO_CELSIUS;
  // Magnus's formula for the saturation pressure of water.
  const saturation = 610.94 * Math.exp((17.625 * celsius) / (celsius + 243.04));
  const waterByVolume = (ambient.relative_humidity_percent / 100) * (saturation / ambient.pressure_Pa);
  const waterMass = waterByVolume * MOLAR_MASS.H2O;
  const water = waterMass / (waterMass + (1 - waterByVolume) * MOLAR_MASS.air);
  return {
    temperature,
    density: ambient.pressure_Pa / PASCALS_PER_KILOPASCAL / (GAS_CONSTANT * temperature),
    oxygen: ambient.o2_mass_fraction_dry * (1 - water),
    water,
  };
}

export function airOf({ ambient, lower_oxygen_limit_mass_fraction }: SmokeCase): Air {
  const { temperature, density, oxygen, water } = cleanAir(ambient, ambient.temperature_C);
  return {
    temperature,
    density,
    oxygen,
    water,
    pressure: ambient.pressure_Pa,
    oxygenLimit: lower_oxygen_limit_mass_fraction,
    outside: cleanAir(ambient, ambient.outside_temperature_C ?? ambient.temperature_C),
  };
}
