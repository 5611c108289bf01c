import { InputError } from '../common/errors.ts';
import { clamp, formatNumber } from '../common/numbers.ts';
import { isOutsideFittedRange } from '../models/ignition/frequency.ts';
import type { ParameterValues } from '../parameters/all.ts';
import type { BuildingInput, FieldName } from './fields.ts';

const MOST_OCCUPANTS_PER_DWELLING = 20;
const LEAST_AREA_PER_DWELLING_M2 = 8;
const UNUSUAL_AREA_PER_DWELLING_M2 = 500;
/** In larger rooms the smoke model runs cooler than CFAST, which is the unsafe side. */
const LARGEST_CHECKED_FLAT_M2 = 340;
const MOST_INFERRED_STOREYS = 60;

const INFERABLE = ['storeys', 'dwellings', 'floor_area_m2', 'occupants', 'stairs'] satisfies FieldName[];
const DEFAULTABLE = [
  'sprinklers',
  'detection',
  'warning',
  'smoke_control',
  'door_closers',
  'organisation',
  'years_since_maintenance',
] satisfies FieldName[];

/** A row with its size filled in. Dwellings, area and occupants are for all of its buildings together. */
export interface Building {
  given: BuildingInput;
  buildings: number;
  storeys: number;
  dwellings: number;
  floorAreaM2: number;
  occupants: number;
  stairs: number;
  flatsPerFloor: number;
  inferred: string[];
  defaulted: string[];
  flags: string[];
}

/** Throws InputError where the row has no size, or its sizes contradict each other. */
export function inferBuilding(given: BuildingInput, parameters: ParameterValues): Building {
  const buildings = given.buildings ?? 1;
  const areaPerDwellingM2 =
    given.flat_area_m2 === undefined
      ? parameters.area_per_dwelling_m2
      : given.flat_area_m2 / parameters.flat_share_of_area;
  const dwellings = given.dwellings ?? Math.max(buildings, inferDwellings(given, areaPerDwellingM2));
  const floorAreaM2 = given.floor_area_m2 ?? dwellings * areaPerDwellingM2;
  const occupants = given.occupants ?? dwellings * parameters.occupants_per_dwelling;
  const storeys =
    given.storeys ??
    clamp(
      Math.round(parameters.storeys_per_root_dwelling * Math.sqrt(dwellings / buildings)),
      2,
      MOST_INFERRED_STOREYS,
    );
  const flatsPerFloor = dwellings / buildings / storeys;
  const isSmall =
    storeys <= parameters.single_stair_most_storeys && flatsPerFloor <= parameters.single_stair_most_flats;

  const building: Building = {
    given,
    buildings,
    storeys,
    dwellings,
    floorAreaM2,
    occupants,
    stairs: given.stairs ?? (isSmall ? 1 : 2),
    flatsPerFloor,
    inferred: INFERABLE.filter((field) => given[field] === undefined),
    defaulted: DEFAULTABLE.filter((field) => given[field] === undefined),
    flags: [],
  };
  checkSizes(building);
  building.flags = cautions(building, parameters);
  return building;
}

function inferDwellings({ floor_area_m2, occupants = 0 }: BuildingInput, areaPerDwellingM2: number): number {
  if (floor_area_m2 === undefined) throw new InputError('no size: give dwellings or floor_area_m2');
  return Math.max(Math.round(floor_area_m2 / areaPerDwellingM2), Math.ceil(occupants / MOST_OCCUPANTS_PER_DWELLING));
}

function checkSizes({ buildings, dwellings, floorAreaM2, occupants }: Building): void {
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

function cautions(building: Building, parameters: ParameterValues): string[] {
  const flags: string[] = [];
  if (isOutsideFittedRange(building.floorAreaM2 / building.buildings)) flags.push('area_outside_ignition_range');
  if (building.floorAreaM2 > building.dwellings * UNUSUAL_AREA_PER_DWELLING_M2) flags.push('very_large_dwellings');
  if (building.flatsPerFloor > parameters.most_flats_on_corridor) flags.push('floor_divided');
  if ((building.given.flat_area_m2 ?? 0) > LARGEST_CHECKED_FLAT_M2) flags.push('flat_outside_smoke_range');
  if (building.given.sprinklers === 'yes') flags.push('sprinklers_coverage_unknown');
  return flags;
}
