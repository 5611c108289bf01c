import { InputError, ModelError } from '../../common/errors.ts';
import { type Balance, balanceOf } from './balance.ts';
import type { SmokeCase } from './case.ts';
import { createDetector, type Detector, watchDetector } from './detectors.ts';
import { landingsOf } from './landings.ts';
import { advance, createModel, type Model, roomNamed } from './model.ts';
import { addSnapshot, type SmokeSeries, type Snapshot, seriesOf } from './series.ts';
import { createRoomWatch, type LandingTimes, type RoomTimes, type RoomWatch, watchRoom } from './tenability.ts';
import { chooseStep, createStepControl } from './time-step.ts';
import { createStrain, warningsOf, watchStrain } from './warnings.ts';

export type { LandingTimes, RoomTimes, SmokeSeries };

/** Steps times rooms, counting at least three rooms: this bounds how long a run can take. */
const MOST_WORK = 3_000_000;
const MOST_HALVINGS = 20;

/** Seconds from ignition; null means not within the run. */
export interface SmokeTimes {
  detector_activation_s: Record<string, number | null>;
  /** Judged above each room's own floor: in a stair, at its foot. */
  rooms: Record<string, RoomTimes>;
  /** For each room that has landings. */
  landings: Record<string, LandingTimes[]>;
  /** Where several rooms have a landing on a storey, the earliest. */
  stair_visibility_below_10m_by_storey_s: Record<string, number | null>;
}

export interface SmokeOptions {
  series?: boolean;
  /** Asked after each step that finds a new time. True ends the run, and times not yet found stay null. */
  stopWhen?: (soFar: SmokeTimes) => boolean;
  /** Multiplies every time step: 0.5 shows how much a result owes to them. */
  stepScale?: number;
}

export interface SmokeResult extends SmokeTimes {
  /** The case's duration, unless `stopWhen` ended the run. */
  simulated_s: number;
  steps: number;
  balance: Balance;
  /** Where the run left the conditions that the model describes. */
  warnings: string[];
  series?: SmokeSeries;
}

function visibilityByStorey(stairs: RoomWatch[]): Record<string, number | null> {
  const byStorey: Record<string, number | null> = {};
  for (const { landings } of stairs) {
    for (const { times } of landings) {
      const { storey, visibility_below_10m_s: lost } = times;
      const known = byStorey[storey] ?? null;
      byStorey[storey] = known === null ? lost : Math.min(known, lost ?? known);
    }
  }
  return byStorey;
}

function timesOf(detectors: Detector[], watches: RoomWatch[]): SmokeTimes {
  const stairs = watches.filter(({ landings }) => landings.length > 0);
  return {
    detector_activation_s: Object.fromEntries(detectors.map(({ id, activation }) => [id, activation])),
    rooms: Object.fromEntries(watches.map(({ room, floor }) => [room.id, { ...floor.times }])),
    landings: Object.fromEntries(
      stairs.map(({ room, landings }) => [room.id, landings.map(({ times }) => ({ ...times }))]),
    ),
    stair_visibility_below_10m_by_storey_s: visibilityByStorey(stairs),
  };
}

/** Advances by `seconds`, or by less where that fails, and returns the step taken. */
function takeStep(model: Model, seconds: number): number {
  let step = seconds;
  for (let halvings = 0; halvings < MOST_HALVINGS; halvings++, step /= 2) {
    if (advance(model, step)) return step;
  }
  throw new ModelError(`The smoke model found no flows that balance after ${model.time.toFixed(1)} s`);
}

/** Runs the two-zone model on a checked case. A run that fails throws ModelError: it never reads as tenable. */
export function simulateSmoke(smokeCase: SmokeCase, options: SmokeOptions & { series: true }): Required<SmokeResult>;
export function simulateSmoke(smokeCase: SmokeCase, options?: SmokeOptions): SmokeResult;
export function simulateSmoke(smokeCase: SmokeCase, options: SmokeOptions = {}): SmokeResult {
  const { duration_s: duration, soot_specific_extinction_m2_kg: extinction } = smokeCase;
  const { stepScale = 1 } = options;
  if (!(stepScale >= 0.01 && stepScale <= 1)) throw new InputError('stepScale: give a number from 0.01 to 1');
  const model = createModel(smokeCase);
  const { rooms, fire } = model;
  const detectors = smokeCase.detectors.map((each) => createDetector(each, roomNamed(rooms, each.room), fire));
  const watches = rooms.map((room) => createRoomWatch(room, landingsOf(smokeCase.rooms[room.index], smokeCase)));
  const strains = rooms.map(createStrain);
  const snapshots: Snapshot[] = [];
  if (options.series) addSnapshot(snapshots, model, extinction, 0);
  const control = createStepControl(model, stepScale);

  let steps = 0;
  while (model.time < duration) {
    if (++steps * Math.max(3, rooms.length) > MOST_WORK) {
      throw new ModelError(`The smoke model gave up after ${model.time.toFixed(1)} s: the flows change too fast`);
    }
    // Two even steps end the run, rather than a whole one and a sliver.
    const left = duration - model.time;
    const seconds = takeStep(model, left <= control.seconds ? left : Math.min(control.seconds, left / 2));
    if (seconds === left) model.time = duration;
    chooseStep(control, model, seconds);
    if (options.series) addSnapshot(snapshots, model, extinction, seconds);
    for (const strain of strains) watchStrain(strain, model.time);

    let hasNewTime = false;
    for (const detector of detectors) {
      if (watchDetector(detector, fire, extinction, model.time, seconds)) hasNewTime = true;
    }
    for (const watch of watches) if (watchRoom(watch, fire.fuel, extinction, model.time)) hasNewTime = true;
    if (hasNewTime && options.stopWhen?.(timesOf(detectors, watches))) break;
  }

  const result = {
    ...timesOf(detectors, watches),
    simulated_s: model.time,
    steps,
    balance: balanceOf(model),
    warnings: strains.flatMap(warningsOf),
  };
  return options.series ? { ...result, series: seriesOf(snapshots, rooms) } : result;
}
