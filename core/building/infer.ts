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

/** Names those of the fields that a row leaves out. Rows share these lists, which must not be changed. */
function missingOf(fields: FieldName[]): (given: BuildingInput) => string[] {
  const lists = new Array<string[] | undefined>(1 << fields.length).fill(undefined);
  return (given) => {
    let missing = 0;
    for (let bit = 0; bit < fields.length; bit++) if (given[fields[bit]] === undefined) missing |= 1 << bit;
    lists[missing] ??= fields.filter((field) => given[field] === undefined);
    return lists[missing] as string[];
  };
}

const [inferredIn, defaultedIn] = [INFERABLE, DEFAULTABLE].map(missingOf);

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
    inferred: inferredIn(sizes),
    defaulted: defaultedIn(given),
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
