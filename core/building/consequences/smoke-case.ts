import type { SmokeCase } from '../../methods/smoke/case.ts';
import { smokeCase } from '../../methods/smoke/case-checks.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { flatPlan, type Rooms } from '../geometry.ts';

export type RoomName = 'flat' | 'corridor' | 'stair';

export interface FireSetup {
  room: RoomName;
  growthKwS2: number;
  peakKw: number;
  windowOpen: boolean;
  flatDoorOpen: boolean;
  stairDoorOpen: boolean;
  fanRuns: boolean;
  /** Judges the stair at every landing, with its street door shut. `direct` opens the flat straight onto it. */
  wholeStair?: { storeysAbove: number; direct: boolean };
}

// Ordinary construction, the same for every building. docs/engineer/risk-to-life.md lists these.
const LINED = { ceiling: 'gypsum', walls: 'gypsum', floor: 'concrete' };
const BARE = { ceiling: 'concrete', walls: 'concrete', floor: 'concrete' };
const STAIR_PLAN = { width_m: 2.5, length_m: 5 };
const DOOR = { height_m: 2, sill_m: 0 };
const WINDOW = { height_m: 1.2, sill_m: 0.9 };
const SHUT_WINDOW_SLIT_M = 0.02;
const FAN_AIR_INLET = { width_m: 1.2, height_m: 0.8, sill_m: 0.1 };
const FAN = { inlet_area_m2: 0.25, start_s: 30, full_flow_s: 60 };
const FAN_BELOW_CEILING_M = 0.3;
/** Tan 2021, ch. 4 Table 7. */
const DETECTOR_OPTICAL_DENSITY_PER_M = 0.097;

/** A flat, its corridor and a stair, with a fire and a smoke detector in one of them. */
export function buildingSmokeCase(rooms: Rooms, fire: FireSetup, parameters: ParameterValues): SmokeCase {
  const { widthM, depthM } = flatPlan(rooms.flatAreaM2);
  const height_m = rooms.ceilingHeightM;
  const { wholeStair } = fire;
  const landings = Array.from({ length: wholeStair ? wholeStair.storeysAbove + 1 : 0 }, (_, below) => ({
    storey: below + 1,
    floor_m: below * parameters.storey_height_m,
  }));
  const boxes = {
    flat: { width_m: widthM, length_m: depthM, height_m, surfaces: LINED },
    corridor: { width_m: rooms.corridorWidthM, length_m: rooms.corridorLengthM, height_m, surfaces: LINED },
    stair: { ...STAIR_PLAN, height_m: rooms.stairHeightM, surfaces: BARE, landings },
  };
  const doorWidth = (open: boolean): number => (open ? parameters.door_width_m : parameters.door_leak_m);
  const windowWidth = fire.windowOpen ? parameters.window_width_m : SHUT_WINDOW_SLIT_M;
  const outOfCorridor = { from: 'corridor', to: 'outside' };

  return smokeCase.parse({
    duration_s: parameters.rescue_s,
    rooms: Object.entries(boxes).map(([id, box]) => ({ id, ...box })),
    vents: [
      { id: 'window', from: 'flat', to: 'outside', ...WINDOW, width_m: windowWidth },
      {
        id: 'flat_door',
        from: 'flat',
        to: wholeStair?.direct ? 'stair' : 'corridor',
        ...DOOR,
        width_m: doorWidth(fire.flatDoorOpen),
      },
      { id: 'stair_door', from: 'corridor', to: 'stair', ...DOOR, width_m: doorWidth(fire.stairDoorOpen) },
      { id: 'stair_exit', from: 'stair', to: 'outside', ...DOOR, width_m: doorWidth(!wholeStair) },
      ...(fire.fanRuns ? [{ id: 'air_inlet', ...outOfCorridor, ...FAN_AIR_INLET }] : []),
    ],
    mechanical_vents: fire.fanRuns
      ? [
          {
            id: 'fan',
            ...outOfCorridor,
            ...FAN,
            flow_m3_s: parameters.smoke_extraction_m3_s,
            inlet_centre_height_m: height_m - FAN_BELOW_CEILING_M,
          },
        ]
      : [],
    fire: {
      room: fire.room,
      alpha_kW_s2: fire.growthKwS2,
      peak_hrr_kW: fire.peakKw,
      soot_yield_kg_kg: parameters.soot_yield,
      co_yield_kg_kg: parameters.co_yield,
    },
    detectors: [
      {
        id: 'smoke',
        type: 'smoke',
        room: fire.room,
        activation_optical_density_per_m: DETECTOR_OPTICAL_DENSITY_PER_M,
      },
    ],
  });
}
