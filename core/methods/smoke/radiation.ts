import { zeros } from '../../common/numbers.ts';
import { absorptionCoefficient } from './absorption.ts';
import type { Air } from './air.ts';
import type { Fire } from './fire.ts';
import { distance } from './physics.ts';
import { flameHeight, plumeScale } from './plume.ts';
import type { Room } from './rooms.ts';
import { parallelViewFactor, pointViewFactor } from './view-factors.ts';

// The six bodies of a room that exchange heat: four surfaces, then two layers.
export const CEILING = 0;
export const UPPER_WALL = 1;
export const LOWER_WALL = 2;
export const FLOOR = 3;
export const UPPER_GAS = 4;
export const LOWER_GAS = 5;
export const BODIES = 6;

/** The network is dear and changes slowly. It serves this many steps, unless a layer's depth changes by this share. */
const LIFE_IN_STEPS = 4;
const LARGEST_DEPTH_CHANGE = 0.05;

/** Grey radiation in a room, as a network (Hottel's zone method, with CFAST's path lengths). */
export interface Radiation {
  /** Body i sends out Σ_j network[i][j] J_j more than it receives, where J is radiosity or σT⁴; m², by rows. */
  network: number[];
  /** The share of the fire's radiation that first lands on each body. */
  fireShare: number[];
  /** The height of each surface's middle. */
  middle: number[];
  ceilingToFloor: number;
  stepsLeft: number;
  interfaceHeight: number;
  upperAbsorption: number;
  lowerAbsorption: number;
}

export function createRadiation(room: Room): Radiation {
  return {
    network: zeros(BODIES * BODIES),
    fireShare: zeros(BODIES),
    middle: zeros(UPPER_GAS),
    ceilingToFloor: parallelViewFactor(room, room.height),
    stepsLeft: 0,
    interfaceHeight: 0,
    upperAbsorption: 0,
    lowerAbsorption: 0,
  };
}

function link(network: number[], first: number, second: number, area: number): void {
  network[first * BODIES + first] += area;
  network[second * BODIES + second] += area;
  network[first * BODIES + second] -= area;
  network[second * BODIES + first] -= area;
}

/** Two surfaces in one layer, or a wall with itself. `view` is A_i F_ij. */
function linkWithinLayer(radiation: Radiation, first: number, second: number, view: number, path: number): void {
  const { network } = radiation;
  const isUpper = first <= UPPER_WALL;
  const gas = isUpper ? UPPER_GAS : LOWER_GAS;
  const passed = Math.exp(-path * (isUpper ? radiation.upperAbsorption : radiation.lowerAbsorption));
  link(network, first, gas, view * (1 - passed));
  if (first === second) return;
  link(network, second, gas, view * (1 - passed));
  link(network, first, second, view * passed);
}

/** A surface above the interface and one below it, whose path crosses both layers. */
function linkAcrossLayers(radiation: Radiation, high: number, low: number, view: number, path: number): void {
  const { network, middle } = radiation;
  const inUpper = (middle[high] - radiation.interfaceHeight) / (middle[high] - middle[low]);
  const upperPassed = Math.exp(-radiation.upperAbsorption * path * inUpper);
  const lowerPassed = Math.exp(-radiation.lowerAbsorption * path * (1 - inUpper));
  link(network, high, low, view * upperPassed * lowerPassed);
  link(network, high, UPPER_GAS, view * (1 - upperPassed));
  link(network, high, LOWER_GAS, view * upperPassed * (1 - lowerPassed));
  link(network, low, LOWER_GAS, view * (1 - lowerPassed));
  link(network, low, UPPER_GAS, view * lowerPassed * (1 - upperPassed));
  link(network, UPPER_GAS, LOWER_GAS, view * (1 - upperPassed) * (1 - lowerPassed));
}

/** The mean distance between surfaces' middles that are `rise` apart, and `reach` of the room's plan. */
function slantPath({ width, length }: Room, reach: number, rise: number): number {
  return (distance(reach * width, rise) + distance(reach * length, rise)) / 2;
}

/** Three view factors between parallel planes give the rest, by reciprocity and because each surface's add to 1. */
function linkSurfaces(radiation: Radiation, room: Room): void {
  const { area, height, interfaceHeight } = room;
  const depth = height - interfaceHeight;
  const halfPerimeter = room.width + room.length;
  const ceilingToFloor = area * radiation.ceilingToFloor;
  const ceilingToInterface = area * parallelViewFactor(room, depth);
  const floorToInterface = area * parallelViewFactor(room, interfaceHeight);
  const ceilingToWall = area - ceilingToInterface;
  const floorToWall = area - floorToInterface;
  const wallToWall = area - ceilingToInterface - floorToInterface + ceilingToFloor;
  for (let index = 0; index < BODIES * BODIES; index++) radiation.network[index] = 0;
  linkWithinLayer(radiation, CEILING, UPPER_WALL, ceilingToWall, slantPath(room, 0.5, depth / 2));
  linkWithinLayer(radiation, FLOOR, LOWER_WALL, floorToWall, slantPath(room, 0.5, interfaceHeight / 2));
  linkWithinLayer(radiation, UPPER_WALL, UPPER_WALL, 2 * (halfPerimeter * depth - ceilingToWall), halfPerimeter / 2);
  linkWithinLayer(
    radiation,
    LOWER_WALL,
    LOWER_WALL,
    2 * (halfPerimeter * interfaceHeight - floorToWall),
    halfPerimeter / 2,
  );
  linkAcrossLayers(radiation, CEILING, FLOOR, ceilingToFloor, height);
  linkAcrossLayers(
    radiation,
    CEILING,
    LOWER_WALL,
    ceilingToInterface - ceilingToFloor,
    slantPath(room, 0.5, height - interfaceHeight / 2),
  );
  linkAcrossLayers(
    radiation,
    UPPER_WALL,
    FLOOR,
    floorToInterface - ceilingToFloor,
    slantPath(room, 0.5, height - depth / 2),
  );
  linkAcrossLayers(radiation, UPPER_WALL, LOWER_WALL, wallToWall, slantPath(room, 1, height / 2));
}

/** The fire radiates from a point a third of the way up its flame, and each layer on the way absorbs its part. */
function shareFireRadiation(radiation: Radiation, { room, x, y, baseHeight, heatRelease, diameter }: Fire): void {
  const { fireShare, middle, interfaceHeight } = radiation;
  const source = baseHeight + Math.min(flameHeight(plumeScale(heatRelease), diameter), room.height - baseHeight) / 3;
  const isInLower = source < interfaceHeight;
  const throughInterface = pointViewFactor(room, x, y, Math.abs(interfaceHeight - source));
  const aboveInterface = isInLower ? throughInterface : 1 - throughInterface;
  fireShare[CEILING] = pointViewFactor(room, x, y, room.height - source);
  fireShare[FLOOR] = pointViewFactor(room, x, y, source);
  fireShare[UPPER_WALL] = aboveInterface - fireShare[CEILING];
  fireShare[LOWER_WALL] = 1 - aboveInterface - fireShare[FLOOR];
  fireShare[UPPER_GAS] = fireShare[LOWER_GAS] = 0;
  for (let surface = CEILING; surface <= FLOOR; surface++) {
    const lowerPath = Math.abs(Math.min(middle[surface], interfaceHeight) - Math.min(source, interfaceHeight));
    const upperPath = Math.abs(middle[surface] - source) - lowerPath;
    const lowerPassed = Math.exp(-radiation.lowerAbsorption * lowerPath);
    const upperPassed = Math.exp(-radiation.upperAbsorption * upperPath);
    const sent = fireShare[surface];
    fireShare[LOWER_GAS] += sent * (isInLower ? 1 : upperPassed) * (1 - lowerPassed);
    fireShare[UPPER_GAS] += sent * (isInLower ? lowerPassed : 1) * (1 - upperPassed);
    fireShare[surface] = sent * lowerPassed * upperPassed;
  }
}

export function updateRadiation(radiation: Radiation, room: Room, fire: Fire, air: Air): void {
  const thinner = Math.min(room.interfaceHeight, room.height - room.interfaceHeight);
  const moved = Math.abs(room.interfaceHeight - radiation.interfaceHeight);
  if (--radiation.stepsLeft > 0 && moved < LARGEST_DEPTH_CHANGE * thinner) return;
  radiation.stepsLeft = LIFE_IN_STEPS;
  radiation.interfaceHeight = room.interfaceHeight;
  radiation.middle[CEILING] = room.height;
  radiation.middle[UPPER_WALL] = (room.height + room.interfaceHeight) / 2;
  radiation.middle[LOWER_WALL] = room.interfaceHeight / 2;
  radiation.upperAbsorption = absorptionCoefficient(room.upper, room, fire.fuel, air);
  radiation.lowerAbsorption = absorptionCoefficient(room.lower, room, fire.fuel, air);
  linkSurfaces(radiation, room);
  if (fire.room === room) shareFireRadiation(radiation, fire);
}
