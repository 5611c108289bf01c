import { carbonMonoxidePpm, opticalDensity } from './concentrations.ts';
import { crossing, NOT_YET, timeWithinStep } from './crossing.ts';
import type { Fuel } from './fuel.ts';
import type { Landing } from './landings.ts';
import { power, ZERO_CELSIUS } from './physics.ts';
import type { Room } from './rooms.ts';

const HEAD_HEIGHT = 2;
const HOTTEST_UPPER = 200 + ZERO_CELSIUS;
const HOTTEST_LOWER = 60 + ZERO_CELSIUS;
/** Visibility is 3/K, with K = ln 10 × optical density, and must be 10 m. */
const DENSEST_SMOKE = 3 / (10 * Math.LN10);
const LARGEST_DOSE = 0.3;

/** Seconds from ignition at which each limit is first passed, 2 m above a floor; null if not within the run. */
interface HeadTimes {
  interface_below_2m_s: number | null;
  visibility_below_10m_s: number | null;
  fed_co_0p3_s: number | null;
  fed_thermal_0p3_s: number | null;
}

export interface RoomTimes extends HeadTimes {
  upper_above_200C_s: number | null;
  lower_above_60C_s: number | null;
}

export interface LandingTimes extends HeadTimes {
  storey: number;
  floor_m: number;
}

/** Someone who stands on a floor or a landing from ignition, and their fractional effective doses. */
interface Head<Times extends HeadTimes> {
  height: number;
  monoxideDose: number;
  thermalDose: number;
  times: Times;
}

interface Conditions {
  time: number;
  interfaceHeight: number;
  upperTemperature: number;
  lowerTemperature: number;
  upperSmoke: number;
  lowerSmoke: number;
  upperMonoxide: number;
  lowerMonoxide: number;
}

export interface RoomWatch {
  room: Room;
  floor: Head<RoomTimes>;
  landings: Head<LandingTimes>[];
  /** The doses that each layer gave in the last step. */
  doses: { upperMonoxide: number; lowerMonoxide: number; upperThermal: number; lowerThermal: number };
  hasNewTime: boolean;
  before: Conditions;
  after: Conditions;
}

function conditionsAtIgnition({ interfaceHeight, upper, lower }: Room): Conditions {
  return {
    time: 0,
    interfaceHeight,
    upperTemperature: upper.temperature,
    lowerTemperature: lower.temperature,
    upperSmoke: 0,
    lowerSmoke: 0,
    upperMonoxide: 0,
    lowerMonoxide: 0,
  };
}

function createHead<Times extends HeadTimes>(floor: number, times: Times): Head<Times> {
  return { height: floor + HEAD_HEIGHT, monoxideDose: 0, thermalDose: 0, times };
}

export function createRoomWatch(room: Room, landings: Landing[]): RoomWatch {
  return {
    room,
    floor: createHead<RoomTimes>(0, {
      interface_below_2m_s: null,
      upper_above_200C_s: null,
      lower_above_60C_s: null,
      visibility_below_10m_s: null,
      fed_co_0p3_s: null,
      fed_thermal_0p3_s: null,
    }),
    landings: landings.map(({ storey, floor_m }) =>
      createHead<LandingTimes>(floor_m, {
        storey,
        floor_m,
        interface_below_2m_s: null,
        visibility_below_10m_s: null,
        fed_co_0p3_s: null,
        fed_thermal_0p3_s: null,
      }),
    ),
    doses: { upperMonoxide: 0, lowerMonoxide: 0, upperThermal: 0, lowerThermal: 0 },
    hasNewTime: false,
    before: conditionsAtIgnition(room),
    after: conditionsAtIgnition(room),
  };
}

/** The share of the step for which a head at this height is in the upper layer. */
function shareInUpper({ before, after }: RoomWatch, height: number): number {
  const highest = Math.max(before.interfaceHeight, after.interfaceHeight);
  const lowest = Math.min(before.interfaceHeight, after.interfaceHeight);
  if (lowest >= height) return 0;
  return highest <= height ? 1 : (height - lowest) / (highest - lowest);
}

/** ISO 13571, each minute: CO ppm / 35000, and T^3.4 / 5e7 with T in °C. */
function findDoses({ before, after, doses, floor, landings }: RoomWatch): void {
  const minutes = (after.time - before.time) / 60;
  const upperCelsius = (before.upperTemperature + after.upperTemperature) / 2 - ZERO_CELSIUS;
  const lowerCelsius = (before.lowerTemperature + after.lowerTemperature) / 2 - ZERO_CELSIUS;
  doses.upperMonoxide = (minutes * (before.upperMonoxide + after.upperMonoxide)) / 2 / 35_000;
  doses.lowerMonoxide = (minutes * (before.lowerMonoxide + after.lowerMonoxide)) / 2 / 35_000;
  if (landings.length === 0 && floor.times.fed_thermal_0p3_s !== null) return;
  doses.upperThermal = (minutes * power(upperCelsius, 3.4)) / 5e7;
  doses.lowerThermal = (minutes * power(lowerCelsius, 3.4)) / 5e7;
}

/** The time of a crossing in the step that has just ended, if there was one. */
function timeOf(watch: RoomWatch, share: number): number | null {
  if (share === NOT_YET) return null;
  watch.hasNewTime = true;
  return timeWithinStep(share, watch.after.time, watch.after.time - watch.before.time);
}

function watchHead(watch: RoomWatch, head: Head<HeadTimes>): void {
  const { before, after, doses } = watch;
  const { times, height, monoxideDose, thermalDose } = head;
  const inUpper = shareInUpper(watch, height);
  head.monoxideDose += inUpper * doses.upperMonoxide + (1 - inUpper) * doses.lowerMonoxide;
  head.thermalDose += inUpper * doses.upperThermal + (1 - inUpper) * doses.lowerThermal;
  const descent = crossing(-before.interfaceHeight, -after.interfaceHeight, -height);
  if (!watch.room.isShaft) times.interface_below_2m_s ??= timeOf(watch, descent);
  times.visibility_below_10m_s ??= timeOf(
    watch,
    descent === NOT_YET
      ? crossing(before.lowerSmoke, after.lowerSmoke, DENSEST_SMOKE)
      : Math.max(descent, crossing(before.upperSmoke, after.upperSmoke, DENSEST_SMOKE)),
  );
  times.fed_co_0p3_s ??= timeOf(watch, crossing(monoxideDose, head.monoxideDose, LARGEST_DOSE));
  times.fed_thermal_0p3_s ??= timeOf(watch, crossing(thermalDose, head.thermalDose, LARGEST_DOSE));
}

function noteCrossings(watch: RoomWatch): void {
  const { floor, before, after } = watch;
  const { times } = floor;
  times.upper_above_200C_s ??= timeOf(watch, crossing(before.upperTemperature, after.upperTemperature, HOTTEST_UPPER));
  times.lower_above_60C_s ??= timeOf(watch, crossing(before.lowerTemperature, after.lowerTemperature, HOTTEST_LOWER));
  watchHead(watch, floor);
  for (const landing of watch.landings) watchHead(watch, landing);
}

/** Follows a room through the step that has just ended at `time`. True if it passed a new limit in that step. */
export function watchRoom(watch: RoomWatch, fuel: Fuel, extinction: number, time: number): boolean {
  const { room, after: before, before: after } = watch;
  watch.before = before;
  watch.after = after;
  after.time = time;
  after.interfaceHeight = room.interfaceHeight;
  after.upperTemperature = room.upper.temperature;
  after.lowerTemperature = room.lower.temperature;
  after.upperSmoke = opticalDensity(room.upper, fuel, extinction);
  after.lowerSmoke = opticalDensity(room.lower, fuel, extinction);
  after.upperMonoxide = carbonMonoxidePpm(room.upper, fuel);
  after.lowerMonoxide = carbonMonoxidePpm(room.lower, fuel);
  findDoses(watch);
  watch.hasNewTime = false;
  noteCrossings(watch);
  return watch.hasNewTime;
}
