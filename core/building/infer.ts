import { InputError } from '../common/errors.ts';
import { clamp } from '../common/numbers.ts';
import type { ParameterValues } from '../parameters/all.ts';
import type { Building } from './building.ts';
import { believed, cautions, checkSizes, MOST_OCCUPANTS_PER_DWELLING } from './cautions.ts';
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
  'wall',
  'stair_protection',
  'hazard_at_exit',
] satisfies FieldName[];

/** Throws InputError where the row has no size, or its sizes contradict each other. */
export function inferBuilding(given: BuildingInput, parameters: ParameterValues): Building {
  const sizes = believed(given);
  const buildings = given.buildings ?? 1;
  const areaPerDwellingM2 =
    given.flat_area_m2 === undefined
      ? parameters.area_per_dwelling_m2
      : given.flat_area_m2 / parameters.flat_share_of_area;
  const dwellings = given.dwellings ?? Math.max(buildings, inferDwellings(given, areaPerDwellingM2));
  const occupants = sizes.occupants ?? dwellings * parameters.occupants_per_dwelling;
  const homes = dwellings / buildings;
  const height =
    given.storeys ?? clamp(parameters.storeys_per_root_dwelling * Math.sqrt(homes), 2, MOST_INFERRED_STOREYS);

  const building: Building = {
    given,
    buildings,
    storeys: given.storeys ?? Math.round(height),
    dwellings: Math.round(dwellings),
    floorAreaM2: sizes.floor_area_m2 ?? dwellings * areaPerDwellingM2,
    occupants,
    homes,
    height,
    flatsPerFloor: homes / height,
    household: occupants / dwellings,
    inferred: INFERABLE.filter((field) => sizes[field] === undefined),
    defaulted: DEFAULTABLE.filter((field) => given[field] === undefined),
    flags: [],
  };
  checkSizes(building);
  building.flags = cautions(building, parameters);
  return building;
}

function inferDwellings({ floor_area_m2, occupants = 0 }: BuildingInput, areaPerDwellingM2: number): number {
  if (floor_area_m2 === undefined) throw new InputError('no size: give dwellings or floor_area_m2');
  return Math.max(floor_area_m2 / areaPerDwellingM2, Math.ceil(occupants / MOST_OCCUPANTS_PER_DWELLING));
}
