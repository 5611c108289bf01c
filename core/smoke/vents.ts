import type { Air } from './air.ts';
import type { SmokeCase } from './case.ts';
import { GRAVITY, SPECIFIC_HEAT, smoothStep } from './physics.ts';
import type { Layer, Room } from './rooms.ts';
import { addStream, type Streams } from './transport.ts';

/** The two interfaces cut an opening into at most three bands. */
const MOST_BANDS = 3;
/** Keeps the slope of the square-root law finite where there is no pressure difference, √Pa. */
const LEAST_ROOT = 1e-5;

/** A part of an opening with one layer on each side, so that the pressure difference is linear in height. */
interface Band {
  fromLayer: Layer;
  toLayer: Layer;
  /** What buoyancy adds to the pressure difference at the band's edges. */
  bottomHead: number;
  topHead: number;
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
    bottomHead: 0,
    topHead: 0,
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

/** g ∫ (ρ_air − ρ) dz from a room's floor up to an elevation. */
function buoyancyHead(room: Room, elevation: number, air: Air): number {
  const height = elevation - room.elevation;
  const inLower = Math.min(height, room.interfaceHeight);
  return (
    GRAVITY * (inLower * (air.density - room.lower.density) + (height - inLower) * (air.density - room.upper.density))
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
    band.bottomHead = head;
    head += GRAVITY * (band.toLayer.density - band.fromLayer.density) * (top - bottom);
    band.topHead = head;
    const area = vent.flowCoefficient * vent.width * (top - bottom);
    band.forwardScale = area * Math.sqrt(2 * band.fromLayer.density);
    band.backwardScale = area * Math.sqrt(2 * band.toLayer.density);
    bottom = top;
  }
}

/** Bernoulli flow at the rooms' present pressures: ṁ = (2/3) C A √(2ρ) (a + √(ab) + b)/(√a + √b) for each strip. */
export function updateVentFlow(vent: Vent): void {
  const difference = vent.from.pressure - vent.to.pressure;
  let forwardWarmth = 0;
  let backwardWarmth = 0;
  let slope = 0;
  for (let index = 0; index < vent.bandCount; index++) {
    const band = vent.bands[index];
    const high = difference + Math.max(band.bottomHead, band.topHead);
    const low = difference + Math.min(band.bottomHead, band.topHead);
    const highRoot = Math.sqrt(Math.abs(high));
    const lowRoot = Math.sqrt(Math.abs(low));
    let forwardSlope = 0;
    let backwardSlope = 0;
    if (high > 0 && low < 0) {
      // A neutral plane parts two strips, each with b = 0.
      const perSpan = 1 / Math.max(high - low, LEAST_ROOT * LEAST_ROOT);
      forwardSlope = band.forwardScale * highRoot * perSpan;
      backwardSlope = band.backwardScale * lowRoot * perSpan;
      band.forward = (2 / 3) * high * forwardSlope;
      band.backward = (-2 / 3) * low * backwardSlope;
    } else {
      const perRoots = 1 / Math.max(highRoot + lowRoot, LEAST_ROOT);
      const mean = (2 / 3) * (Math.abs(high + low) + highRoot * lowRoot);
      if (high > 0) forwardSlope = band.forwardScale * perRoots;
      else backwardSlope = band.backwardScale * perRoots;
      band.forward = mean * forwardSlope;
      band.backward = mean * backwardSlope;
    }
    forwardWarmth += band.forward * band.fromLayer.temperature;
    backwardWarmth += band.backward * band.toLayer.temperature;
    slope += forwardSlope * band.fromLayer.temperature + backwardSlope * band.toLayer.temperature;
  }
  vent.enthalpyFlow = SPECIFIC_HEAT * (forwardWarmth - backwardWarmth);
  vent.traffic = SPECIFIC_HEAT * (forwardWarmth + backwardWarmth);
  vent.slope = SPECIFIC_HEAT * slope;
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
