import type { Fuel } from './fuel.ts';
import { SPECIFIC_HEAT } from './physics.ts';
import type { Layer, Room } from './rooms.ts';

/** No layer gives up more than this share of its mass in one step, so every mixture stays a weighted mean. */
const MOST_DRAINED = 0.9;
const MOST_DRAINED_WITH_SHORTFALL = 0.98;

/** Gas moving from one layer to another, kg/s. */
interface Stream {
  source: Room;
  from: Layer;
  to: Layer;
  rate: number;
}

/** One step's streams. The entries are reused from step to step. */
export interface Streams {
  entries: Stream[];
  count: number;
}

export function clearStreams(streams: Streams, rooms: Room[]): void {
  streams.count = 0;
  for (const { upper, lower } of rooms) {
    upper.inflow = upper.outflow = 0;
    lower.inflow = lower.outflow = 0;
  }
}

export function addStream(streams: Streams, source: Room, from: Layer, to: Layer, rate: number): void {
  if (rate <= 0) return;
  if (streams.count === streams.entries.length) streams.entries.push({ source, from, to, rate });
  const stream = streams.entries[streams.count++];
  stream.source = source;
  stream.from = from;
  stream.to = to;
  stream.rate = rate;
  from.outflow += rate;
  to.inflow += rate;
}

/** The most that may flow out of a layer during a step, kg/s. */
export function spareFlow(layer: Layer, seconds: number): number {
  const aboveLeast = layer.mass * (1 - layer.leastVolume / layer.volume) + layer.inflow * seconds;
  return Math.max(0, Math.min(aboveLeast, MOST_DRAINED * layer.mass)) / seconds;
}

function canMakeUp(layer: Layer, other: Layer, seconds: number): boolean {
  const shortfall = (other.outflow * (1 - other.supplied) * other.temperature) / layer.temperature;
  return (layer.outflow * layer.supplied + shortfall) * seconds <= MOST_DRAINED_WITH_SHORTFALL * layer.mass;
}

/** Decides how much of its outflow each layer can supply. False if the step is too long for the room as a whole. */
export function rationLayers({ upper, lower }: Room, seconds: number): boolean {
  upper.supplied = upper.outflow > 0 ? Math.min(1, spareFlow(upper, seconds) / upper.outflow) : 1;
  lower.supplied = lower.outflow > 0 ? Math.min(1, spareFlow(lower, seconds) / lower.outflow) : 1;
  return canMakeUp(upper, lower, seconds) && canMakeUp(lower, upper, seconds);
}

function move(from: Layer, to: Layer, mass: number): void {
  const lost = from.gain;
  const won = to.gain;
  lost.mass -= mass;
  won.mass += mass;
  lost.warmth -= mass * from.temperature;
  won.warmth += mass * from.temperature;
  lost.oxygen -= mass * from.oxygen;
  won.oxygen += mass * from.oxygen;
  lost.unburnt -= mass * from.unburnt;
  won.unburnt += mass * from.unburnt;
  lost.burnt -= mass * from.burnt;
  won.burnt += mass * from.burnt;
}

/** Books every stream. What a drained layer cannot give is made up by the same volume from the room's other layer. */
export function moveGas({ entries, count }: Streams, seconds: number): void {
  for (let index = 0; index < count; index++) {
    const { source, from, to, rate } = entries[index];
    move(from, to, rate * seconds * from.supplied);
    if (from.supplied === 1) continue;
    const other = from === source.upper ? source.lower : source.upper;
    move(other, to, (rate * seconds * (1 - from.supplied) * from.temperature) / other.temperature);
  }
}

/** Burns up to `mass` of the fuel that a layer will hold at the end of the step, and returns the heat, kJ. */
export function burn(layer: Layer, mass: number, fuel: Fuel): number {
  const { gain } = layer;
  const fuelHeld = layer.mass * layer.unburnt + gain.unburnt;
  const oxygenHeld = layer.mass * layer.oxygen + gain.oxygen;
  const burnt = Math.max(0, Math.min(mass, fuelHeld, oxygenHeld / fuel.oxygenDemand));
  gain.unburnt -= burnt;
  gain.burnt += burnt;
  gain.oxygen -= burnt * fuel.oxygenDemand;
  return burnt * fuel.heatOfCombustion;
}

export function addHeat(layer: Layer, kilojoules: number): void {
  layer.gain.warmth += kilojoules / SPECIFIC_HEAT;
}

/** Mixes the step's gains into a layer. */
export function mixGains(layer: Layer): void {
  const { gain, mass } = layer;
  const perMass = 1 / (mass + gain.mass);
  layer.mass = mass + gain.mass;
  layer.temperature = (mass * layer.temperature + gain.warmth) * perMass;
  layer.oxygen = Math.max(0, mass * layer.oxygen + gain.oxygen) * perMass;
  layer.unburnt = Math.max(0, mass * layer.unburnt + gain.unburnt) * perMass;
  layer.burnt = (mass * layer.burnt + gain.burnt) * perMass;
  gain.mass = gain.warmth = gain.oxygen = gain.unburnt = gain.burnt = 0;
}

/** In a shaft, whatever the lower layer would gain or lose falls to the upper. */
export function poolGains({ upper: { gain: pool }, lower: { gain } }: Room): void {
  pool.mass += gain.mass;
  pool.warmth += gain.warmth;
  pool.oxygen += gain.oxygen;
  pool.unburnt += gain.unburnt;
  pool.burnt += gain.burnt;
  gain.mass = gain.warmth = gain.oxygen = gain.unburnt = gain.burnt = 0;
}

/** Mixes a shaft's layers and the step's gains into one gas, which the layers share as they did before. */
export function mixShaft(room: Room): void {
  const { upper, lower } = room;
  const lowerShare = lower.mass / (lower.mass + upper.mass);
  poolGains(room);
  // The layers are the same gas already, so they join by their masses.
  upper.mass += lower.mass;
  mixGains(upper);
  lower.mass = lowerShare * upper.mass;
  upper.mass -= lower.mass;
  lower.temperature = upper.temperature;
  lower.oxygen = upper.oxygen;
  lower.unburnt = upper.unburnt;
  lower.burnt = upper.burnt;
}
