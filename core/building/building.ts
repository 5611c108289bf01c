import type { BuildingInput } from './fields.ts';

/** A row with its size filled in. Dwellings, area and occupants are for all of its buildings together. */
export interface Building {
  given: BuildingInput;
  buildings: number;
  storeys: number;
  dwellings: number;
  floorAreaM2: number;
  occupants: number;
  /** One building's dwellings and storeys, not rounded where inferred, so that risk has no steps. */
  homes: number;
  height: number;
  flatsPerFloor: number;
  household: number;
  inferred: string[];
  defaulted: string[];
  flags: string[];
}
