import { alone, between, snap, type Weighted } from '../common/grids.ts';
import { clamp } from '../common/numbers.ts';
import type { ParameterValues } from '../parameters/all.ts';
import type { Building } from './building.ts';
import type { BuildingInput } from './fields.ts';

// Inferred sizes have no precision, so smoke is run on these grids, and many buildings share each run.
const FLAT_AREAS_M2 = [8, 13, 20, 30, 45, 68, 100, 150, 225];
const CORRIDOR_LENGTHS_M = [6, 10, 15, 22, 33, 50, 75, 110];
const STAIR_HEIGHTS_M = [6, 12, 24, 48, 96];

/** Width over depth of the thesis's 5.5 by 9 m flat. */
const FLAT_ASPECT = 5.5 / 9;

/** The three rooms of the smoke model. */
export interface Rooms {
  flatAreaM2: number;
  ceilingHeightM: number;
  corridorLengthM: number;
  corridorWidthM: number;
  /** From the fire floor, half way up the building, to the top of the stair. */
  stairHeightM: number;
}

export interface Geometry {
  /** The grid's nearest rooms, which the design basis uses. */
  rooms: Rooms;
  /** The sizes either side, between which the expected basis is read. */
  flatAreasM2: Weighted<number>[];
  corridorLengthsM: Weighted<number>[];
  /** Flats that open on the fire floor's corridor. Not a whole number. */
  flats: number;
}

/** Such a building needs smoke runs of its own. */
export function hasMeasuredGeometry(input: BuildingInput): boolean {
  return (input.flat_area_m2 ?? input.ceiling_height_m ?? input.corridor_width_m) !== undefined;
}

export function flatPlan(areaM2: number): { widthM: number; depthM: number } {
  const widthM = Math.sqrt(areaM2 * FLAT_ASPECT);
  return { widthM, depthM: areaM2 / widthM };
}

export function usualFlatAreaM2(parameters: ParameterValues): number {
  return parameters.area_per_dwelling_m2 * parameters.flat_share_of_area;
}

/** Flats of the usual size line both sides of it. */
export function usualCorridorM(flats: number, parameters: ParameterValues): number {
  return (flats / 2) * Math.sqrt(usualFlatAreaM2(parameters) * FLAT_ASPECT);
}

/**
 * The smoke always fills the corridor that the floor's flats would usually have. A zone model mixes smoke along a whole
 * room at once, so with the measured length a longer walk would look safer.
 */
export function geometryOf(building: Building, parameters: ParameterValues): Geometry {
  const { given } = building;
  const flats = clamp(building.flatsPerFloor, 1, parameters.most_flats_on_corridor);
  const flatAreaM2 = (building.floorAreaM2 * parameters.flat_share_of_area) / (building.homes * building.buildings);
  const corridorM = usualCorridorM(flats, parameters);
  const rooms = {
    flatAreaM2: given.flat_area_m2 ?? snap(flatAreaM2, FLAT_AREAS_M2),
    ceilingHeightM: given.ceiling_height_m ?? parameters.ceiling_height_m,
    corridorLengthM: snap(usualCorridorM(Math.round(flats), parameters), CORRIDOR_LENGTHS_M),
    corridorWidthM: given.corridor_width_m ?? parameters.corridor_width_m,
    stairHeightM: snap((building.height / 2) * parameters.storey_height_m, STAIR_HEIGHTS_M),
  };
  // Runs of a building's own are slow, so they are made for one corridor where its flats are counted.
  const isExact = hasMeasuredGeometry(given) && given.dwellings !== undefined;
  return {
    rooms,
    flatAreasM2: given.flat_area_m2 === undefined ? between(flatAreaM2, FLAT_AREAS_M2) : alone(rooms.flatAreaM2),
    corridorLengthsM: isExact ? alone(rooms.corridorLengthM) : between(corridorM, CORRIDOR_LENGTHS_M),
    flats,
  };
}
