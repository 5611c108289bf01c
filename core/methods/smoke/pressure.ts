import { zeros } from '../../common/numbers.ts';
import { type CeilingVent, updateCeilingFlow } from './ceiling-vents.ts';
import { type Fan, updateFanFlow } from './fans.ts';
import { solveInPlace } from './linear.ts';
import { GAMMA, PASCALS_PER_KILOPASCAL } from './physics.ts';
import type { Room } from './rooms.ts';
import { type Passage, updateVentFlow, type Vent } from './vents.ts';

const MOST_EVALUATIONS = 80;
/** A room is in balance within this share of the enthalpy that passes through it, or within the floor, kW. */
const RELATIVE_TOLERANCE = 1e-3;
const TOLERANCE_FLOOR = 1e-5;
/** The internal energy of a cubic metre of gas for each pascal, kJ. */
const ENERGY_PER_PASCAL = 1 / ((GAMMA - 1) * PASCALS_PER_KILOPASCAL);

export interface Openings {
  vents: Vent[];
  ceilingVents: CeilingVent[];
  fans: Fan[];
}

/** One equation a room, by backward Euler: V (P − P_previous)/((γ − 1) Δt) = heating − net enthalpy outflow. */
export interface PressureEquations {
  rooms: Room[];
  openings: Openings;
  /** What each room gains other than through its openings, kW. The caller sets it. */
  heating: number[];
  imbalance: number[];
  traffic: number[];
  correction: number[];
  jacobian: number[];
}

export function createPressureEquations(rooms: Room[], openings: Openings): PressureEquations {
  const size = rooms.length;
  return {
    rooms,
    openings,
    heating: zeros(size),
    imbalance: zeros(size),
    traffic: zeros(size),
    correction: zeros(size),
    jacobian: zeros(size * size),
  };
}

function addPassage({ imbalance, traffic, jacobian }: PressureEquations, passage: Passage): void {
  const size = imbalance.length;
  const from = passage.from.index;
  const to = passage.to.index;
  if (from >= 0) {
    imbalance[from] -= passage.enthalpyFlow;
    traffic[from] += passage.traffic;
    jacobian[from * size + from] += passage.slope;
  }
  if (to >= 0) {
    imbalance[to] += passage.enthalpyFlow;
    traffic[to] += passage.traffic;
    jacobian[to * size + to] += passage.slope;
  }
  if (from >= 0 && to >= 0) {
    jacobian[from * size + to] -= passage.slope;
    jacobian[to * size + from] -= passage.slope;
  }
}

function evaluate(equations: PressureEquations, seconds: number): void {
  const { rooms, openings, heating, imbalance, traffic, jacobian } = equations;
  for (let index = 0; index < jacobian.length; index++) jacobian[index] = 0;
  for (const { index, volume, pressure, previousPressure } of rooms) {
    const storage = (volume * ENERGY_PER_PASCAL) / seconds;
    imbalance[index] = heating[index] - storage * (pressure - previousPressure);
    traffic[index] = Math.abs(heating[index]);
    jacobian[index * rooms.length + index] = storage;
  }
  for (const vent of openings.vents) {
    updateVentFlow(vent);
    addPassage(equations, vent);
  }
  for (const vent of openings.ceilingVents) {
    updateCeilingFlow(vent);
    addPassage(equations, vent);
  }
  for (const fan of openings.fans) {
    updateFanFlow(fan);
    addPassage(equations, fan);
  }
}

function isBalanced({ imbalance, traffic }: PressureEquations): boolean {
  for (let index = 0; index < imbalance.length; index++) {
    if (!(Math.abs(imbalance[index]) <= RELATIVE_TOLERANCE * traffic[index] + TOLERANCE_FLOOR)) return false;
  }
  return true;
}

function pullAlongCorrection({ imbalance, correction }: PressureEquations): number {
  let pull = 0;
  for (let index = 0; index < imbalance.length; index++) pull += imbalance[index] * correction[index];
  return pull;
}

function shiftPressures({ rooms, correction }: PressureEquations, share: number): void {
  for (const room of rooms) room.pressure += share * correction[room.index];
}

/**
 * Newton's method from the rooms' present pressures; false if it does not converge. Every flow rises with its
 * pressure difference, so the solution is the minimum of a convex function, and `pull` is that function's downward
 * slope along the correction. The square-root law makes Newton overshoot, which shows as a reversed pull.
 */
export function solvePressures(equations: PressureEquations, seconds: number): boolean {
  const { imbalance, correction, jacobian } = equations;
  let startingPull = 0;
  let share = 0;
  for (let evaluation = 0; evaluation < MOST_EVALUATIONS; evaluation++) {
    evaluate(equations, seconds);
    if (isBalanced(equations)) return true;
    const pull = evaluation > 0 ? pullAlongCorrection(equations) : 0;
    if (pull < -0.4 * startingPull) {
      const shorter = share * Math.max(0.1, startingPull / (startingPull - pull));
      shiftPressures(equations, shorter - share);
      share = shorter;
      continue;
    }
    for (let index = 0; index < imbalance.length; index++) correction[index] = imbalance[index];
    solveInPlace(jacobian, correction);
    startingPull = pullAlongCorrection(equations);
    share = 1;
    shiftPressures(equations, share);
  }
  return false;
}
