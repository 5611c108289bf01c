import { clamp, zeros } from '../../common/numbers.ts';
import type { Model } from './model.ts';
import type { Layer, Room } from './rooms.ts';

const FIRST_STEP = 0.25;
const SHORTEST_STEP = 0.02;
const MOST_GROWTH = 1.25;
/** A time is out by about a step, so steps may grow with the time since ignition, between these bounds. */
const SHARE_OF_TIME = 0.015;
const EARLY_STEP = 1.5;
const LATE_STEP = 10;
/** The share of a layer that may flow out in a step; a thin layer counts as this deep, m. */
const MOST_TURNOVER = 0.7;
const LEAST_DEPTH = 0.3;
/** The error allowed in a step, as a share of the room's height. */
const INTERFACE_ERROR = 0.002;

export interface StepControl {
  /** Multiplies every step. */
  scale: number;
  /** The length of the next step. */
  seconds: number;
  /** Each room's interface, and its speed in the last step, as shares of the height. */
  level: number[];
  speed: number[];
}

export function createStepControl({ rooms }: Model, scale: number): StepControl {
  const level = rooms.map((room) => room.interfaceHeight / room.height);
  return { scale, seconds: FIRST_STEP * scale, level, speed: zeros(rooms.length) };
}

function turnoverLimit(layer: Layer, room: Room): number {
  return (MOST_TURNOVER * layer.density * Math.max(layer.volume, LEAST_DEPTH * room.area)) / layer.outflow;
}

/** Chooses the next step, after one of length `taken`. */
export function chooseStep(control: StepControl, model: Model, taken: number): void {
  const { level, speed } = control;
  let limit = clamp(SHARE_OF_TIME * model.time, EARLY_STEP, LATE_STEP);
  for (const room of model.rooms) {
    const { index } = room;
    const newLevel = room.interfaceHeight / room.height;
    const newSpeed = (newLevel - level[index]) / taken;
    // Euler's error is Δt² z''/2. It also shows an oscillation as soon as one starts.
    const smooth = Math.sqrt((2 * INTERFACE_ERROR * taken) / Math.abs(newSpeed - speed[index]));
    limit = Math.min(limit, smooth, turnoverLimit(room.upper, room), turnoverLimit(room.lower, room));
    level[index] = newLevel;
    speed[index] = newSpeed;
  }
  control.seconds = Math.min(MOST_GROWTH * taken, control.scale * Math.max(SHORTEST_STEP, limit));
}
