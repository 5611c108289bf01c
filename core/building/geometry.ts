import { clamp } from '../common/numbers.ts';
import type { ParameterValues } from '../parameters/all.ts';
import type { Building } from './building.ts';
import type { BuildingInput } from './fields.ts';

// Inferred sizes have no precision, so they snap to these grids and many buildings share each smoke run.
const FLAT_AREAS_M2 = [20, 30, 45, 68, 100, 150, 225];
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
  rooms: Rooms;
  /** Flats that open on the fire floor's corridor. */
  flats: number;
}

/** Such a building needs smoke runs of its own. */
export function hasMeasuredGeometry(input: BuildingInput): boolean {
  return (
    (input.flat_area_m2 ?? input.ceiling_height_m ?? input.corridor_length_m ?? input.corridor_width_m) !== undefined
  );
}

/** The grid value that is nearest by ratio. */
export function snap(value: number, grid: readonly number[]): number {
  let index = 0;
  while (index < grid.length - 1 && value * value > grid[index] * grid[index + 1]) index++;
  return grid[index];
}

export function flatPlan(areaM2: number): { widthM: number; depthM: number } {
  const widthM = Math.sqrt(areaM2 * FLAT_ASPECT);
  return { widthM, depthM: areaM2 / widthM };
}

export function geometryOf(building: Building, parameters: ParameterValues): Geometry {
  const { given } = building;
  const flats = Math.round(clamp(building.flatsPerFloor, 1, parameters.most_flats_on_corridor));
  const flatAreaM2 =
    given.flat_area_m2 ??
    snap((building.floorAreaM2 * parameters.flat_share_of_area) / building.dwellings, FLAT_AREAS_M2);
  return {
    flats,
    rooms: {
      flatAreaM2,
      ceilingHeightM: given.ceiling_height_m ?? parameters.ceiling_height_m,
      // Flats line both sides of the corridor.
      corridorLengthM: given.corridor_length_m ?? snap((flats / 2) * flatPlan(flatAreaM2).widthM, CORRIDOR_LENGTHS_M),
      corridorWidthM: given.corridor_width_m ?? parameters.corridor_width_m,
      stairHeightM: snap((building.storeys / 2) * parameters.storey_height_m, STAIR_HEIGHTS_M),
    },
  };
}
