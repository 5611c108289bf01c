import { carbonMonoxidePpm, opticalDensity } from './concentrations.ts';
import { crossing, NOT_YET, timeWithinStep } from './crossing.ts';
import type { Fuel } from './fuel.ts';
import { power, ZERO_CELSIUS } from './physics.ts';
import type { Room } from './rooms.ts';

const HEAD_HEIGHT = 2;
const HOTTEST_UPPER = 200 + ZERO_CELSIUS;
const HOTTEST_LOWER = 60 + ZERO_CELSIUS;
/** Visibility is 3/K, with K = ln 10 × optical density, and must be 10 m. */
const DENSEST_SMOKE = 3 / (10 * Math.LN10);
const LARGEST_DOSE = 0.3;

/** Seconds from ignition at which a room first passes each limit; null if it does not within the run. */
export interface RoomTimes {
  interface_below_2m_s: number | null;
  upper_above_200C_s: number | null;
  lower_above_60C_s: number | null;
  visibility_below_10m_s: number | null;
  fed_co_0p3_s: number | null;
  fed_thermal_0p3_s: number | null;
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
  /** Fractional effective doses at head height since ignition. */
  monoxideDose: number;
  thermalDose: number;
}

export interface RoomWatch {
  room: Room;
  times: RoomTimes;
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
    monoxideDose: 0,
    thermalDose: 0,
  };
}

export function createRoomWatch(room: Room): RoomWatch {
  const times = {
    interface_below_2m_s: null,
    upper_above_200C_s: null,
    lower_above_60C_s: null,
    visibility_below_10m_s: null,
    fed_co_0p3_s: null,
    fed_thermal_0p3_s: null,
  };
  return { room, times, hasNewTime: false, before: conditionsAtIgnition(room), after: conditionsAtIgnition(room) };
}

/** The share of the step for which the head is in the upper layer. */
function shareInUpper({ before, after }: RoomWatch): number {
  const highest = Math.max(before.interfaceHeight, after.interfaceHeight);
  const lowest = Math.min(before.interfaceHeight, after.interfaceHeight);
  if (lowest >= HEAD_HEIGHT) return 0;
  return highest <= HEAD_HEIGHT ? 1 : (HEAD_HEIGHT - lowest) / (highest - lowest);
}

/** ISO 13571, each minute: CO ppm / 35000, and T^3.4 / 5e7 with T in °C. */
function addDoses(watch: RoomWatch, seconds: number): void {
  const { before, after } = watch;
  const upperMinutes = (shareInUpper(watch) * seconds) / 60;
  const lowerMinutes = seconds / 60 - upperMinutes;
  const monoxide =
    upperMinutes * (before.upperMonoxide + after.upperMonoxide) +
    lowerMinutes * (before.lowerMonoxide + after.lowerMonoxide);
  after.monoxideDose = before.monoxideDose + monoxide / 2 / 35_000;
  if (watch.times.fed_thermal_0p3_s !== null) return;
  const upperCelsius = (before.upperTemperature + after.upperTemperature) / 2 - ZERO_CELSIUS;
  const lowerCelsius = (before.lowerTemperature + after.lowerTemperature) / 2 - ZERO_CELSIUS;
  after.thermalDose = before.thermalDose;
  if (upperMinutes > 0) after.thermalDose += (upperMinutes * power(upperCelsius, 3.4)) / 5e7;
  if (lowerMinutes > 0) after.thermalDose += (lowerMinutes * power(lowerCelsius, 3.4)) / 5e7;
}

/** The time of a crossing in the step that has just ended, if there was one. */
function timeOf(watch: RoomWatch, share: number): number | null {
  if (share === NOT_YET) return null;
  watch.hasNewTime = true;
  return timeWithinStep(share, watch.after.time, watch.after.time - watch.before.time);
}

function noteCrossings(watch: RoomWatch): void {
  const { times, before, after } = watch;
  const descent = crossing(-before.interfaceHeight, -after.interfaceHeight, -HEAD_HEIGHT);
  times.interface_below_2m_s ??= timeOf(watch, descent);
  times.upper_above_200C_s ??= timeOf(watch, crossing(before.upperTemperature, after.upperTemperature, HOTTEST_UPPER));
  times.lower_above_60C_s ??= timeOf(watch, crossing(before.lowerTemperature, after.lowerTemperature, HOTTEST_LOWER));
  times.visibility_below_10m_s ??= timeOf(
    watch,
    descent === NOT_YET
      ? crossing(before.lowerSmoke, after.lowerSmoke, DENSEST_SMOKE)
      : Math.max(descent, crossing(before.upperSmoke, after.upperSmoke, DENSEST_SMOKE)),
  );
  times.fed_co_0p3_s ??= timeOf(watch, crossing(before.monoxideDose, after.monoxideDose, LARGEST_DOSE));
  times.fed_thermal_0p3_s ??= timeOf(watch, crossing(before.thermalDose, after.thermalDose, LARGEST_DOSE));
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
  addDoses(watch, time - before.time);
  watch.hasNewTime = false;
  noteCrossings(watch);
  return watch.hasNewTime;
}
