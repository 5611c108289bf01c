import { InputError } from '../common/errors.ts';
import { clamp } from '../common/numbers.ts';
import type { ParameterValues } from '../parameters/all.ts';
import type { Building } from './building.ts';
import { cautions, checkSizes, MOST_OCCUPANTS_PER_DWELLING } from './cautions.ts';
import type { BuildingInput, FieldName } from './fields.ts';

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
