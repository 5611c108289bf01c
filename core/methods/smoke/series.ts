import { carbonMonoxidePpm, opticalDensity, oxygenPercent } from './concentrations.ts';
import type { Fuel } from './fuel.ts';
import type { Model } from './model.ts';
import { ZERO_CELSIUS } from './physics.ts';
import type { Room } from './rooms.ts';

const SERIES_INTERVAL = 10;

const QUANTITIES = {
  upper_C: (room) => room.upper.temperature - ZERO_CELSIUS,
  lower_C: (room) => room.lower.temperature - ZERO_CELSIUS,
  interface_m: (room) => (room.isShaft ? 0 : room.interfaceHeight),
  upper_od_per_m: (room, fuel, extinction) => opticalDensity(room.upper, fuel, extinction),
  lower_od_per_m: (room, fuel, extinction) => opticalDensity(room.lower, fuel, extinction),
  upper_co_ppm: (room, fuel) => carbonMonoxidePpm(room.upper, fuel),
  upper_o2_vol_percent: (room) => oxygenPercent(room.upper),
  pressure_Pa: (room) => room.pressure,
} satisfies Record<string, (room: Room, fuel: Fuel, extinction: number) => number>;

export type RoomSeries = Record<keyof typeof QUANTITIES, number[]>;

/** Conditions every 10 s, and at the end of the run. */
export interface SmokeSeries {
  time_s: number[];
  /** At the fire, without what burns in door jets. */
  hrr_actual_kW: number[];
  rooms: Record<string, RoomSeries>;
}

/** The conditions at the end of one step. */
export interface Snapshot {
  time: number;
  /** The heat release is the step's mean, which belongs to its middle. */
  middle: number;
  heatRelease: number;
  /** By room, then in the order of the quantities. */
  values: number[][];
}

/** Adds the end of a step of `seconds`. Only the two steps on each side of an output time need to be kept. */
export function addSnapshot(
  snapshots: Snapshot[],
  { time, rooms, fire }: Model,
  extinction: number,
  seconds: number,
): void {
  const interval = (moment: number): number => Math.floor(moment / SERIES_INTERVAL);
  const kept = snapshots.length;
  if (kept >= 4 && interval(snapshots[kept - 4].time) === interval(time)) snapshots.splice(kept - 2, 1);
  const values = rooms.map((room) => Object.values(QUANTITIES).map((read) => read(room, fire.fuel, extinction)));
  snapshots.push({ time, middle: time - seconds / 2, heatRelease: fire.heatRelease, values });
}

/** Reads `values`, known at the rising `times`, at each of the rising `wanted` times. */
function interpolate(times: number[], values: number[], wanted: number[]): number[] {
  let next = 1;
  return wanted.map((time) => {
    while (next < times.length - 1 && times[next] < time) next++;
    const share = Math.min(1, (time - times[next - 1]) / (times[next] - times[next - 1]));
    return values[next - 1] + share * (values[next] - values[next - 1]);
  });
}

/** Interpolates between the steps, so that asking for series does not change them. */
export function seriesOf(snapshots: Snapshot[], rooms: Room[]): SmokeSeries {
  const ends = snapshots.map(({ time }) => time);
  const end = ends[ends.length - 1];
  const count = Math.ceil(end / SERIES_INTERVAL) + 1;
  const time_s = Array.from({ length: count }, (_, index) => Math.min(end, index * SERIES_INTERVAL));
  const middles = snapshots.map(({ middle }) => middle);
  const heatReleases = snapshots.map(({ heatRelease }) => heatRelease);
  const roomSeries = (room: Room): RoomSeries => {
    const columns = Object.keys(QUANTITIES).map((quantity, column) => {
      const values = snapshots.map((snapshot) => snapshot.values[room.index][column]);
      return [quantity, interpolate(ends, values, time_s)];
    });
    return Object.fromEntries(columns);
  };
  return {
    time_s,
    hrr_actual_kW: interpolate(middles, heatReleases, time_s),
    rooms: Object.fromEntries(rooms.map((room) => [room.id, roomSeries(room)])),
  };
}
