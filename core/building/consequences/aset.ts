import type { ParameterValues } from '../../parameters/all.ts';
import type { BuildingInput } from '../fields.ts';
import type { Rooms } from '../geometry.ts';
import type { Scenario } from '../scenarios.ts';
import type { RoomName } from './smoke-case.ts';
import { type FireRun, simulateTenability, type Tenability } from './tenability.ts';

type Route = Pick<Tenability, 'corridor' | 'stair'>;

/** One fire's times. The routes are by the state of the fire room's door. */
interface FireTimes {
  detector: number;
  flat: number;
  shut: Route;
  open: Route;
}

interface GrowingFireTimes extends FireTimes {
  shutWithFan: Route;
  openWithFan: Route;
}

interface Numbered {
  /** No other set of fires has this number, so it can stand for these in a key. */
  serial: number;
}

let serials = 0;

export interface FlatFires extends Numbered {
  flat: GrowingFireTimes;
  concealed: GrowingFireTimes;
  sprinklered: FireTimes;
  reachesStair: boolean;
}

export interface CorridorFires extends Numbered {
  growing: GrowingFireTimes;
  sprinklered: FireTimes;
}

/** The available safe escape times of one geometry, for every design fire. */
export interface AsetTable {
  inFlat: FlatFires;
  inCorridor: CorridorFires;
}

export type OwnAsets = Pick<BuildingInput, 'aset_flat_s' | 'aset_corridor_s' | 'aset_stair_s'>;

const later = (first: Route, second: Route): Route => ({
  corridor: Math.max(first.corridor, second.corridor),
  stair: Math.max(first.stair, second.stair),
});

const sooner = (first: Route, second: Route): Route => ({
  corridor: Math.min(first.corridor, second.corridor),
  stair: Math.min(first.stair, second.stair),
});

interface FireSimulator {
  withoutFan(room: RoomName, peakKw: number, sprinklered: boolean): FireTimes;
  growing(room: RoomName, peakKw: number): GrowingFireTimes;
}

/**
 * Runs the smoke model for one fire at a time. A zone model can find that an open door vents a corridor, or that a
 * fan draws heat into it. Neither is relied on: a failed door earns no credit, and a working system costs no time.
 */
export function fireSimulator(rooms: Rooms, parameters: ParameterValues): FireSimulator {
  const run = (
    room: RoomName,
    peakKw: number,
    sprinklered: boolean,
    doorOpen: boolean,
    fanRuns: boolean,
  ): Tenability => {
    const inFlat = room === 'flat';
    const stairDoorOpen = doorOpen && !inFlat;
    const watch: FireRun['watch'] = ['corridor'];
    if (inFlat && !doorOpen) watch.push('flat');
    if (stairDoorOpen) watch.push('stair');
    const setup = { room, peakKw, sprinklered, fanRuns, stairDoorOpen, watch, flatDoorOpen: doorOpen && inFlat };
    // Only a fire that grows unchecked in the flat breaks its window.
    const windowOpen = inFlat && !sprinklered;
    return simulateTenability(rooms, { ...setup, windowOpen, growthKwS2: parameters.fire_growth_kw_s2 }, parameters);
  };

  const withoutFan = (room: RoomName, peakKw: number, sprinklered: boolean): FireTimes => {
    // People are inside with the door shut until they leave, so that run gives the flat's own time.
    const shut = run(room, peakKw, sprinklered, false, false);
    // Opening the stair door only dilutes a corridor's carbon monoxide.
    const open = sprinklered && room === 'corridor' ? shut : sooner(shut, run(room, peakKw, sprinklered, true, false));
    return { detector: shut.detector, flat: shut.flat, shut, open };
  };

  const growing = (room: RoomName, peakKw: number): GrowingFireTimes => {
    const times = withoutFan(room, peakKw, false);
    const withFan = (route: Route, doorOpen: boolean): Route =>
      Math.min(route.corridor, route.stair) === Infinity
        ? route
        : later(route, run(room, peakKw, false, doorOpen, true));
    const shutWithFan = withFan(times.shut, false);
    return { ...times, shutWithFan, openWithFan: sooner(shutWithFan, withFan(times.open, true)) };
  };

  return { withoutFan, growing };
}

export function flatFiresOf(flat: GrowingFireTimes, concealed: GrowingFireTimes, sprinklered: FireTimes): FlatFires {
  // No other state of the door, fan or sprinklers gives an earlier time.
  const reachesStair = Math.min(flat.open.stair, concealed.open.stair) < Infinity;
  return { serial: serials++, flat, concealed, sprinklered, reachesStair };
}

export function corridorFiresOf(growing: GrowingFireTimes, sprinklered: FireTimes): CorridorFires {
  return { serial: serials++, growing, sprinklered };
}

export function simulateFlatFires(rooms: Rooms, parameters: ParameterValues): FlatFires {
  const { withoutFan, growing } = fireSimulator(rooms, parameters);
  return flatFiresOf(
    growing('flat', parameters.flat_fire_kw),
    growing('flat', parameters.concealed_fire_kw),
    withoutFan('flat', parameters.sprinklered_fire_kw, true),
  );
}

export function simulateCorridorFires(rooms: Rooms, parameters: ParameterValues): CorridorFires {
  const { withoutFan, growing } = fireSimulator(rooms, parameters);
  return corridorFiresOf(
    growing('corridor', parameters.corridor_fire_kw),
    withoutFan('corridor', parameters.sprinklered_fire_kw, true),
  );
}

/** The user's own times replace ours for a growing fire in a flat, with its door open and no fan. */
export function withOwnAsets(fires: FlatFires, own: OwnAsets): FlatFires {
  const replaced = (times: GrowingFireTimes): GrowingFireTimes => {
    const open = { corridor: own.aset_corridor_s ?? times.open.corridor, stair: own.aset_stair_s ?? times.open.stair };
    return {
      detector: times.detector,
      flat: own.aset_flat_s ?? times.flat,
      open,
      shut: later(open, times.shut),
      openWithFan: later(open, times.openWithFan),
      shutWithFan: later(open, times.shutWithFan),
    };
  };
  return flatFiresOf(replaced(fires.flat), replaced(fires.concealed), fires.sprinklered);
}

export function uncheckedFire(table: AsetTable, { inCorridor, concealed }: Scenario): GrowingFireTimes {
  return inCorridor ? table.inCorridor.growing : concealed ? table.inFlat.concealed : table.inFlat.flat;
}

export function asetOf(table: AsetTable, scenario: Scenario): Tenability {
  const fire = uncheckedFire(table, scenario);
  const door = scenario.doorOpen ? 'open' : 'shut';
  const route = scenario.smokeControl ? fire[scenario.doorOpen ? 'openWithFan' : 'shutWithFan'] : fire[door];
  if (!scenario.sprinklers) {
    return { detector: fire.detector, flat: fire.flat, corridor: route.corridor, stair: route.stair };
  }
  const controlled = (scenario.inCorridor ? table.inCorridor : table.inFlat).sprinklered;
  return { detector: fire.detector, flat: Math.max(fire.flat, controlled.flat), ...later(route, controlled[door]) };
}
