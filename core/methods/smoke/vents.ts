import type { Air } from './air.ts';
import type { SmokeCase } from './case.ts';
import { GRAVITY, SPECIFIC_HEAT, smoothStep } from './physics.ts';
import type { Layer, Room } from './rooms.ts';
import { addStream, type Streams } from './transport.ts';

/** The two interfaces cut an opening into at most three bands. */
const MOST_BANDS = 3;
/** The flow goes as √(Δp + this) − √this, which keeps its slope finite where there is no pressure difference, Pa. */
export const CREEPING_PRESSURE = 1e-6;
export const CREEPING_ROOT = Math.sqrt(CREEPING_PRESSURE);

/** A part of an opening with one layer on each side, so that the pressure difference is linear in height. */
interface Band {
  fromLayer: Layer;
  toLayer: Layer;
  /** What buoyancy adds to the pressure difference at the band's edges. */
  lowestHead: number;
  highestHead: number;
  /** C A √(2ρ) for each direction. */
  forwardScale: number;
  backwardScale: number;
  /** kg/s. Both flow where a neutral plane lies in the band. */
  forward: number;
  backward: number;
}

/** Anything that carries gas between two rooms, as the pressure equations see it. */
export interface Passage {
  from: Room;
  to: Room;
  /** Net enthalpy flow from `from` to `to`, kW. */
  enthalpyFlow: number;
  /** That of both directions added. */
  traffic: number;
  /** The derivative of `enthalpyFlow` by the pressure difference, kW/Pa. */
  slope: number;
}

export interface Vent extends Passage {
  width: number;
  flowCoefficient: number;
  /** Elevations. */
  sill: number;
  top: number;
  bands: Band[];
  bandCount: number;
}

export function createVent(fields: SmokeCase['vents'][number], from: Room, to: Room): Vent {
  const sill = (from.index < 0 ? to : from).elevation + fields.sill_m;
  const bands = Array.from({ length: MOST_BANDS }, () => ({
    fromLayer: from.lower,
    toLayer: to.lower,
    lowestHead: 0,
    highestHead: 0,
    forwardScale: 0,
    backwardScale: 0,
    forward: 0,
    backward: 0,
  }));
  return {
    from,
    to,
    enthalpyFlow: 0,
    traffic: 0,
    slope: 0,
    width: fields.width_m,
    flowCoefficient: fields.flow_coefficient,
    sill,
    top: sill + fields.height_m,
    bands,
    bandCount: 0,
  };
}

/** g ∫ (ρ_outside − ρ) dz from a room's floor up to an elevation. In a tall room this is the stack effect. */
export function buoyancyHead(room: Room, elevation: number, { outside }: Air): number {
  const height = elevation - room.elevation;
  const inLower = Math.min(height, room.interfaceHeight);
  return (
    GRAVITY *
    (inLower * (outside.density - room.lower.density) + (height - inLower) * (outside.density - room.upper.density))
  );
}

/** Cuts the opening at both interfaces. The bands hold for the whole of a step. */
export function cutIntoBands(vent: Vent, air: Air): void {
  const { from, to } = vent;
  const fromInterface = from.elevation + from.interfaceHeight;
  const toInterface = to.elevation + to.interfaceHeight;
  let bottom = vent.sill;
  let head = buoyancyHead(from, bottom, air) - buoyancyHead(to, bottom, air);
  vent.bandCount = 0;
  while (bottom < vent.top) {
    const band = vent.bands[vent.bandCount++];
    let top = vent.top;
    if (bottom < fromInterface) top = Math.min(top, fromInterface);
    if (bottom < toInterface) top = Math.min(top, toInterface);
    band.fromLayer = bottom < fromInterface ? from.lower : from.upper;
    band.toLayer = bottom < toInterface ? to.lower : to.upper;
    const topHead = head + GRAVITY * (band.toLayer.density - band.fromLayer.density) * (top - bottom);
    band.lowestHead = Math.min(head, topHead);
    band.highestHead = Math.max(head, topHead);
    head = topHead;
    const area = vent.flowCoefficient * vent.width * (top - bottom);
    band.forwardScale = area * Math.sqrt(2 * band.fromLayer.density);
    band.backwardScale = area * Math.sqrt(2 * band.toLayer.density);
    bottom = top;
  }
}

/**
 * The flow through a strip with pressure differences a and b at its edges, (2/3) C A √(2ρ) (a + √(ab) + b)/(√a + √b).
 * It is also added to the vent's totals.
 */
function stripFlow(vent: Vent, source: Layer, scale: number, a: number, b: number): number {
  const aRoot = Math.sqrt(a + CREEPING_PRESSURE);
  const bRoot = Math.sqrt(b + CREEPING_PRESSURE);
  const slope = scale / (aRoot + bRoot);
  const flow = (2 / 3) * slope * (aRoot * aRoot + aRoot * bRoot + bRoot * bRoot) - scale * CREEPING_ROOT;
  vent.slope += SPECIFIC_HEAT * source.temperature * slope;
  vent.traffic += SPECIFIC_HEAT * source.temperature * flow;
  return flow;
}

/** Bernoulli flow at the rooms' present pressures. A neutral plane parts a band into two strips. */
export function updateVentFlow(vent: Vent): void {
  const difference = vent.from.pressure - vent.to.pressure;
  vent.enthalpyFlow = vent.traffic = vent.slope = 0;
  for (let index = 0; index < vent.bandCount; index++) {
    const band = vent.bands[index];
    const { fromLayer, toLayer } = band;
    const high = difference + band.highestHead;
    const low = difference + band.lowestHead;
    const share = low >= 0 ? 1 : high <= 0 ? 0 : high / (high - low);
    band.forward = share > 0 ? stripFlow(vent, fromLayer, share * band.forwardScale, high, Math.max(low, 0)) : 0;
    band.backward =
      share < 1 ? stripFlow(vent, toLayer, (1 - share) * band.backwardScale, -low, Math.max(-high, 0)) : 0;
    vent.enthalpyFlow += SPECIFIC_HEAT * (band.forward * fromLayer.temperature - band.backward * toLayer.temperature);
  }
}

/** Arriving gas goes to the layers by its temperature: the upper takes the share S(T; T_l − 1, T_u + 1). */
function deposit(streams: Streams, source: Room, layer: Layer, { index, upper, lower }: Room, rate: number): void {
  const coolest = Math.min(lower.temperature, upper.temperature);
  const upperShare = index < 0 ? 0 : smoothStep(layer.temperature, coolest - 1, upper.temperature + 1);
  addStream(streams, source, layer, upper, rate * upperShare);
  addStream(streams, source, layer, lower, rate * (1 - upperShare));
}

export function addVentStreams(vent: Vent, streams: Streams): void {
  for (let index = 0; index < vent.bandCount; index++) {
    const { fromLayer, toLayer, forward, backward } = vent.bands[index];
    if (forward > 0) deposit(streams, vent.from, fromLayer, vent.to, forward);
    if (backward > 0) deposit(streams, vent.to, toLayer, vent.from, backward);
  }
}
