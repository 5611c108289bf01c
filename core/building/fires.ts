import { mix } from '../common/grids.ts';
import { ignitionFrequency } from '../models/ignition/frequency.ts';
import type { Settings } from '../settings/settings.ts';
import type { Building } from './building.ts';
import { deprivationFactor } from './routes/residents.ts';

/**
 * A row's fires a year on the expected basis, before any inspection or learning. The curve is a statistic of whole
 * stocks, so it is read at the area that the dwellings would usually have: small flats burn no less often.
 */
export function publishedFires({ buildings, homes, given }: Building, { ignition, parameters }: Settings): number {
  const areaM2 = homes * parameters.area_per_dwelling_m2;
  let fires = ignitionFrequency(areaM2, ignition);
  // A user's own category or coefficients hold for every building.
  if (homes < 2 && ignition.category === 'apartment' && !ignition.coefficients) {
    fires = mix(ignitionFrequency(areaM2, { ...ignition, category: 'house' }), fires, homes - 1);
  }
  return buildings * fires * deprivationFactor(given.deprivation, parameters.deprivation_fires);
}

/** The thesis reads the curve at the building's own area. */
export function designFires({ buildings, floorAreaM2 }: Building, { ignition }: Settings): number {
  return buildings * ignitionFrequency(floorAreaM2 / buildings, ignition);
}
