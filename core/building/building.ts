import type { BuildingInput } from './fields.ts';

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
