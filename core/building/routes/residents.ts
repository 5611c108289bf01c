// Who lives in the building and how soon help comes, as factors on deaths. Each is 1 where nothing is known.
import { clamp } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Building } from '../building.ts';
import type { BuildingInput } from '../fields.ts';

/** From the middle of the least deprived fifth to the middle of the most. */
const FIFTHS_APART = 0.8;
/** Toronto's times to water rise no further. */
const HIGHEST_SLOWER_FLOOR = 24;

export interface Residents {
  /** From age or mobility. */
  frailty: number;
  deprivation: number;
  /** From the time to water, for those on the fire floor. */
  rescue: number;
  /** The same, were the response the usual one. */
  usualRescue: number;
  responseMin: number;
}

export function deprivationFactor(deprivation: number | undefined, mostOverLeast: number): number {
  return deprivation === undefined ? 1 : mostOverLeast ** ((deprivation - 0.5) / FIFTHS_APART);
}

/** A rate among the aged and another among the rest, which together give the usual rate at the usual share. */
function byAge(agedShare: number, amongAged: number, usual: number, parameters: ParameterValues): number {
  const usualShare = parameters.usual_aged_65_share;
  return Math.max(0, usual + ((amongAged - usual) * (agedShare - usualShare)) / (1 - usualShare));
}

/** Age and disability overlap, so the larger factor counts and they are never multiplied. */
function frailtyOf({ aged_65_share, mobility_impaired_share }: BuildingInput, parameters: ParameterValues): number {
  const age = aged_65_share === undefined ? undefined : byAge(aged_65_share, parameters.aged_65_risk, 1, parameters);
  if (mobility_impaired_share === undefined) return age ?? 1;
  const excess = parameters.mobility_impaired_risk - 1;
  const mobility = (1 + excess * mobility_impaired_share) / (1 + excess * parameters.usual_mobility_impaired_share);
  return Math.max(age ?? 0, mobility);
}

/** Those who cannot use stairs unaided, and wait for rescue. */
export function waitingShare(given: BuildingInput, parameters: ParameterValues): number {
  const { usual_mobility_impaired_share: usual, aged_mobility_impaired_share: amongAged } = parameters;
  if (given.mobility_impaired_share !== undefined) return given.mobility_impaired_share;
  return given.aged_65_share === undefined
    ? usual
    : Math.min(1, byAge(given.aged_65_share, amongAged, usual, parameters));
}

/** From the call until water is on a fire, so many floors above the ground. */
export function minutesToWater(responseMin: number, floor: number, parameters: ParameterValues): number {
  const climbMin = parameters.time_to_water_per_floor_min * clamp(floor, 0, HIGHEST_SLOWER_FLOOR);
  return responseMin + parameters.time_to_water_min + climbMin;
}

/** The share whom crews save falls exponentially with the time to water, from all of them at once. */
function rescueFactor(responseMin: number, floor: number, parameters: ParameterValues): number {
  const { rescued_share, usual_response_min } = parameters;
  const delay = minutesToWater(responseMin, floor, parameters) / minutesToWater(usual_response_min, 0, parameters);
  return (1 - rescued_share ** delay) / (1 - rescued_share);
}

export function residentsOf({ given, height }: Building, parameters: ParameterValues): Residents {
  const floor = (height - 1) / 2;
  const usualRescue = rescueFactor(parameters.usual_response_min, floor, parameters);
  const { response_time_min: responseMin } = given;
  return {
    frailty: frailtyOf(given, parameters),
    deprivation: deprivationFactor(given.deprivation, parameters.deprivation_deaths),
    rescue: responseMin === undefined ? usualRescue : rescueFactor(responseMin, floor, parameters),
    usualRescue,
    responseMin: responseMin ?? parameters.usual_response_min,
  };
}
