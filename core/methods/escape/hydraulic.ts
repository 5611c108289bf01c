// The hydraulic model of the SFPE Handbook (Gwynne and Rosenbaum): speed = k (1 - a D).

export interface Passage {
  /** k, in m/s. */
  speedConstant: number;
  /** Width that people leave unused along each side. */
  boundaryM: number;
}

export const CORRIDOR: Passage = { speedConstant: 1.4, boundaryM: 0.2 };
export const DOOR: Passage = { speedConstant: 1.4, boundaryM: 0.15 };
/** With 178 mm risers and 279 mm treads. */
export const STAIR: Passage = { speedConstant: 1.08, boundaryM: 0.15 };
/** Distance along such a stair for each metre of height. */
export const STAIR_LENGTH_PER_RISE = 1.85;

/** a, in m2 a person. */
const CROWDING = 0.266;
/** Below this many people a square metre, nobody is held up. */
const FREE_DENSITY = 0.54;
/** The density that gives the greatest flow, and at which a queue moves. */
export const QUEUE_DENSITY = 1 / (2 * CROWDING);

/** In m/s. A crowd denser than a queue moves as one. */
export function walkingSpeed(passage: Passage, peoplePerM2: number): number {
  return passage.speedConstant * (1 - CROWDING * Math.min(QUEUE_DENSITY, Math.max(FREE_DENSITY, peoplePerM2)));
}

export function effectiveWidth(passage: Passage, widthM: number): number {
  return widthM - 2 * passage.boundaryM;
}

/** People a second. */
export function flowCapacity(passage: Passage, widthM: number): number {
  return walkingSpeed(passage, QUEUE_DENSITY) * QUEUE_DENSITY * effectiveWidth(passage, widthM);
}
