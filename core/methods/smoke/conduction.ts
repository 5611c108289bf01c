import { zeros } from '../../common/numbers.ts';
import type { Material } from './case.ts';
import { STEFAN_BOLTZMANN } from './physics.ts';

const WATTS_PER_KILOWATT = 1000;
/** The first node lies about as deep as heat spreads in this time, s, and each further one this many times deeper. */
const SKIN_SECONDS = 2;
const DEPTH_RATIO = 2.2;
const FEWEST_NODES = 3;

/** One-dimensional transient conduction through a lining, for each square metre. Node 0 is the face in the room. */
export interface Slab {
  emissivity: number;
  /** C in the convection law h = C |ΔT|^(1/3), kW/(m² K^(4/3)). */
  convection: number;
  /** kJ/K at each node. */
  capacity: number[];
  /** kW/K from each node to the next. */
  conductance: number[];
  temperature: number[];
  /** Thomas's algorithm: a node's new temperature is `offset` + `follow` × that of the node in front. */
  offset: number[];
  follow: number[];
  /** Over the prepared step the face warms by `drift` + flux / `admittance`. */
  drift: number;
  admittance: number;
}

function nodeDepths(thickness: number, diffusivity: number): number[] {
  const depths = [thickness];
  const skin = Math.sqrt(diffusivity * SKIN_SECONDS);
  while (depths[0] > skin * Math.sqrt(DEPTH_RATIO) || depths.length < FEWEST_NODES - 1) {
    depths.unshift(depths[0] / DEPTH_RATIO);
  }
  return [0, ...depths];
}

/** Its temperature starts as a straight line from the face to the back. */
export function createSlab(material: Material, convection: number, face: number, rear = face): Slab {
  const conductivity = material.conductivity_W_mK / WATTS_PER_KILOWATT;
  const heatCapacity = (material.density_kg_m3 * material.specific_heat_J_kgK) / WATTS_PER_KILOWATT;
  const depths = nodeDepths(material.thickness_m, conductivity / heatCapacity);
  const count = depths.length;
  const capacity = zeros(count);
  const conductance = zeros(count - 1);
  const temperature = zeros(count);
  for (let node = 0; node < count; node++)
    temperature[node] = face + ((rear - face) * depths[node]) / material.thickness_m;
  for (let node = 0; node < count - 1; node++) {
    const [front, back] = [depths[node], depths[node + 1]];
    // On a geometric grid, cells that meet at the geometric mean give a far truer face temperature than midpoints.
    const boundary = node === 0 ? back / 2 : Math.sqrt(front * back);
    capacity[node] += heatCapacity * (boundary - front);
    capacity[node + 1] += heatCapacity * (back - boundary);
    conductance[node] = conductivity / (back - front);
  }
  return {
    emissivity: material.emissivity,
    convection,
    capacity,
    conductance,
    temperature,
    offset: zeros(count),
    follow: zeros(count),
    drift: 0,
    admittance: 0,
  };
}

/** Convection and radiation from the back face to the outside air, kW/K. */
function backConductance({ convection, emissivity }: Slab, back: number, ambient: number): number {
  const radiation = emissivity * STEFAN_BOLTZMANN * (back * back + ambient * ambient) * (back + ambient);
  const contrast = Math.abs(back - ambient);
  return contrast > 0.1 ? radiation + convection * Math.cbrt(contrast) : radiation;
}

/** Backward Euler, eliminated from the back to the face, whose flux is not yet known. */
export function prepareSlab(slab: Slab, seconds: number, ambient: number): void {
  const { capacity, conductance, temperature, offset, follow } = slab;
  const last = capacity.length - 1;
  const perSecond = 1 / seconds;
  // What lies behind a node takes from it `admittance` × its new temperature − `supply`.
  let admittance = backConductance(slab, temperature[last], ambient);
  let supply = admittance * ambient;
  for (let node = last; node > 0; node--) {
    const storage = capacity[node] * perSecond;
    const link = conductance[node - 1];
    const perTotal = 1 / (storage + admittance + link);
    offset[node] = (storage * temperature[node] + supply) * perTotal;
    follow[node] = link * perTotal;
    admittance = link * (1 - follow[node]);
    supply = link * offset[node];
  }
  slab.admittance = admittance + capacity[0] * perSecond;
  slab.drift = (supply - admittance * temperature[0]) / slab.admittance;
}

/** Completes the prepared step, once the face's warming is known. */
export function finishSlab({ temperature, offset, follow }: Slab, faceWarming: number): void {
  temperature[0] += faceWarming;
  for (let node = 1; node < temperature.length; node++) {
    temperature[node] = offset[node] + follow[node] * temperature[node - 1];
  }
}
