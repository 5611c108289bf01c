import {
  CORRIDOR,
  DOOR,
  effectiveWidth,
  flowCapacity,
  QUEUE_DENSITY,
  STAIR,
  STAIR_LENGTH_PER_RISE,
  walkingSpeed,
} from './hydraulic.ts';

export interface Crowd {
  people: number;
  slowShare: number;
  slowSpeedFactor: number;
}

export interface FloorRoute {
  /** From the farthest corner of a flat to its door. */
  flatTravelM: number;
  /** From the farthest flat to the stair that it uses. */
  corridorTravelM: number;
  corridorLengthM: number;
  corridorWidthM: number;
  doorWidthM: number;
  usableStairs: number;
  stairWidthM: number;
  storeyHeightM: number;
  /** Floors below, each as full as this one, that are leaving by the same stairs. */
  floorsLeavingBelow: number;
}

/** Seconds from starting to move until the last person is out of the corridor, and a storey further down. */
export interface FloorMovement {
  corridorS: number;
  stairS: number;
}

/** A queue moves at its members' mean pace. */
function queueSlowdown({ slowShare, slowSpeedFactor }: Crowd): number {
  return 1 + slowShare * (1 / slowSpeedFactor - 1);
}

/** The last person out is a slow one whenever the crowd has one. */
function lastPersonSlowdown({ people, slowShare, slowSpeedFactor }: Crowd): number {
  const someoneIsSlow = 1 - Math.exp(people * Math.log(1 - slowShare));
  return 1 + someoneIsSlow * (1 / slowSpeedFactor - 1);
}

/** Seconds for a household to leave its flat. */
export function flatMovement(household: Crowd, travelM: number, doorWidthM: number): number {
  const walk = (travelM / walkingSpeed(CORRIDOR, 0)) * lastPersonSlowdown(household);
  return Math.max(walk, (household.people / flowCapacity(DOOR, doorWidthM)) * queueSlowdown(household));
}

/** Two flights and two landings. */
function stairLengthM(storeyHeightM: number, stairWidthM: number): number {
  return storeyHeightM * STAIR_LENGTH_PER_RISE + 4 * stairWidthM;
}

/** Seconds to go down a storey while every floor leaves by one stair: the walk, or one floor's crowd passing. */
export function descentPerStorey(floor: Crowd, stairWidthM: number, storeyHeightM: number): number {
  const walkS = stairLengthM(storeyHeightM, stairWidthM) / walkingSpeed(STAIR, 0);
  return Math.max(walkS, floor.people / flowCapacity(STAIR, stairWidthM)) * queueSlowdown(floor);
}

/** Each stage ends at the later of the last person's walk and the queue's passing. */
export function floorMovement(crowd: Crowd, route: FloorRoute): FloorMovement {
  const density = crowd.people / (route.corridorLengthM * route.corridorWidthM);
  const firstArrivalS = route.flatTravelM / walkingSpeed(CORRIDOR, 0);
  const slowdown = lastPersonSlowdown(crowd);
  const walkS = (firstArrivalS + route.corridorTravelM / walkingSpeed(CORRIDOR, density)) * slowdown;

  const peoplePerStair = crowd.people / route.usableStairs;
  const entryFlow = Math.min(flowCapacity(DOOR, route.doorWidthM), flowCapacity(CORRIDOR, route.corridorWidthM));
  const stairFlow = flowCapacity(STAIR, route.stairWidthM);
  const queuePace = queueSlowdown(crowd);

  // The stair holds some of each floor. The rest wait, and the lower floors merge in first.
  const storeyLengthM = stairLengthM(route.storeyHeightM, route.stairWidthM);
  const standingRoom = storeyLengthM * effectiveWidth(STAIR, route.stairWidthM) * QUEUE_DENSITY;
  const waiting = Math.max(0, peoplePerStair - standingRoom);
  const mergingAhead = waiting * route.floorsLeavingBelow;

  const queueS = Math.max(peoplePerStair / entryFlow, (mergingAhead + waiting) / stairFlow) * queuePace;
  const corridorS = Math.max(walkS, firstArrivalS + queueS);
  const descentS = (storeyLengthM / walkingSpeed(STAIR, 0)) * slowdown;
  const stairQueueS = ((mergingAhead + peoplePerStair) / stairFlow) * queuePace;
  return { corridorS, stairS: Math.max(corridorS + descentS, firstArrivalS + stairQueueS) };
}
