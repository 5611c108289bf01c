import { InputError } from '../common/errors.ts';
import { formatNumber } from '../common/numbers.ts';
import { isOutsideFittedRange } from '../models/ignition/frequency.ts';
import type { ParameterValues } from '../parameters/all.ts';
import type { Building } from './building.ts';
import type { BuildingInput } from './fields.ts';

const LEAST_AREA_PER_DWELLING_M2 = 8;

const UNUSUAL_AREA_PER_DWELLING_M2 = 500;

/** In larger rooms the smoke model runs cooler than CFAST, which is the unsafe side. */
const LARGEST_CHECKED_FLAT_M2 = 340;

export const MOST_OCCUPANTS_PER_DWELLING = 20;

// Bounds of the possible, all assumed. They lie well outside what is merely unusual, such as bedsits of 20 m2.
const POSSIBLE = {
  areaPerDwellingM2: { least: 12, most: 1000 },
  floorPlateM2: { least: 10, most: 15_000 },
  flatsPerFloor: { least: 0.3, most: 150 },
  occupantsPerDwelling: { least: 0.1, most: 12 },
  mostStoreys: 110,
  /** A house may have one dwelling on this many storeys, or in this much area. */
  house: { storeys: 7, areaM2: 3000, occupants: MOST_OCCUPANTS_PER_DWELLING },
  /** More than this in a row that does not count its buildings is likely an estate. */
  dwellingsInOneBuilding: { ofKnownHeight: 2000, ofUnknownHeight: 400 },
  areaPerInferredDwellingM2: 100,
};

function isAreaTooSmall({ floor_area_m2, dwellings }: BuildingInput): boolean {
  if (floor_area_m2 === undefined || dwellings === undefined) return false;
  return floor_area_m2 < dwellings * POSSIBLE.areaPerDwellingM2.least;
}

function areOccupantsImpossible({ occupants, dwellings }: BuildingInput): boolean {
  if (occupants === undefined || dwellings === undefined) return false;
  const { least, most } = POSSIBLE.occupantsPerDwelling;
  return occupants < dwellings * least || occupants > Math.max(dwellings * most, POSSIBLE.house.occupants);
}

/** Without an area or occupants that the dwellings rule out, so that a slip of the pen cannot earn a good verdict. */
export function believed(given: BuildingInput): BuildingInput {
  const withArea = isAreaTooSmall(given) ? { ...given, floor_area_m2: undefined } : given;
  return areOccupantsImpossible(given) ? { ...withArea, occupants: undefined } : withArea;
}

/** A flag for each stated size that the others make hard to believe. It names the field to check. */
export function implausibleSizes(given: BuildingInput): string[] {
  const { storeys, dwellings, floor_area_m2: areaM2, buildings = 1 } = given;
  // A size that is not stated makes a ratio NaN, which is past no bound.
  const floors = buildings * (storeys ?? Number.NaN);
  const flatsOnFloor = (dwellings ?? Number.NaN) / floors;
  const plateM2 = (areaM2 ?? Number.NaN) / floors;
  const flags: string[] = [];
  const { house, flatsPerFloor, floorPlateM2, dwellingsInOneBuilding: inOne } = POSSIBLE;
  const isTooThin = flatsOnFloor < flatsPerFloor.least || plateM2 < floorPlateM2.least;
  const isAreaSmall = isAreaTooSmall(given);
  if (
    storeys !== undefined &&
    (storeys > POSSIBLE.mostStoreys || (storeys > house.storeys && isTooThin && !isAreaSmall))
  ) {
    flags.push('implausible_storeys');
  }
  if (flatsOnFloor > flatsPerFloor.most) flags.push('implausible_dwellings');
  const isAreaLarge =
    dwellings === undefined
      ? plateM2 > floorPlateM2.most
      : (areaM2 ?? 0) > Math.max(dwellings * POSSIBLE.areaPerDwellingM2.most, house.areaM2);
  if (isAreaSmall || isAreaLarge) flags.push('implausible_floor_area_m2');
  const homes = dwellings ?? (areaM2 ?? 0) / POSSIBLE.areaPerInferredDwellingM2;
  const isHeightOpen = storeys === undefined && given.buildings === undefined;
  if (homes / buildings > (isHeightOpen ? inOne.ofUnknownHeight : inOne.ofKnownHeight))
    flags.push('implausible_buildings');
  if (areOccupantsImpossible(given)) flags.push('implausible_occupants');
  return flags;
}

export function checkSizes({ buildings, dwellings, floorAreaM2, occupants }: Building): void {
  if (dwellings < buildings) {
    throw new InputError(`fewer dwellings than buildings: ${dwellings} in ${buildings}`);
  }
  if (occupants > dwellings * MOST_OCCUPANTS_PER_DWELLING) {
    throw new InputError(
      `over ${MOST_OCCUPANTS_PER_DWELLING} occupants a dwelling: ${formatNumber(occupants)} in ${dwellings}`,
    );
  }
  if (floorAreaM2 < dwellings * LEAST_AREA_PER_DWELLING_M2) {
    throw new InputError(
      `under ${LEAST_AREA_PER_DWELLING_M2} m2 a dwelling: ${formatNumber(floorAreaM2)} m2 for ${dwellings}`,
    );
  }
}

export function cautions(building: Building, parameters: ParameterValues): string[] {
  const flags = implausibleSizes(building.given);
  if (isOutsideFittedRange(building.floorAreaM2 / building.buildings)) flags.push('area_outside_ignition_range');
  if (building.floorAreaM2 > building.dwellings * UNUSUAL_AREA_PER_DWELLING_M2) flags.push('very_large_dwellings');
  if (building.flatsPerFloor > parameters.most_flats_on_corridor) flags.push('floor_divided');
  if ((building.given.flat_area_m2 ?? 0) > LARGEST_CHECKED_FLAT_M2) flags.push('flat_outside_smoke_range');
  if (building.given.sprinklers === 'yes') flags.push('sprinklers_coverage_unknown');
  return flags;
}
