import type { Air } from './air.ts';
import type { SmokeCase } from './case.ts';
import { GRAVITY, SPECIFIC_HEAT, smoothStep } from './physics.ts';
import type { Layer, Room } from './rooms.ts';
import { addStream, type Streams } from './transport.ts';
import { buoyancyHead, CREEPING_PRESSURE, CREEPING_ROOT, type Passage } from './vents.ts';

/** Cooper's shape factors (NIST TN 1889v1, ceiling and floor vents). */
const SHAPE_FACTOR = { round: 0.754, square: 0.942 };
/** Gas this much warmer than a lower layer rises out of it, K. */
const LEAST_BUOYANT = 1;

/** A horizontal opening in the ceiling of `from`, and so in the floor of `to`. */
export interface CeilingVent extends Passage {
  area: number;
  flowCoefficient: number;
  /** The pressure difference that stops the exchange flow, for each kg/m³ of density difference: Cs² g D⁵/(2 A²). */
  floodingScale: number;
  /** The rest describes the current step. What buoyancy adds to the pressure difference, Pa. */
  head: number;
  /** What the pressure difference drives, m³/s upwards. */
  flow: number;
}

export function createCeilingVent(fields: SmokeCase['ceiling_vents'][number], from: Room, to: Room): CeilingVent {
  const { area_m2: area, shape } = fields;
  const span = Math.sqrt(shape === 'round' ? (4 * area) / Math.PI : area);
  const fullness = (SHAPE_FACTOR[shape] * span * span) / area;
  return {
    from,
    to,
    enthalpyFlow: 0,
    traffic: 0,
    slope: 0,
    area,
    flowCoefficient: fields.flow_coefficient,
    floodingScale: (fullness * fullness * GRAVITY * span) / 2,
    head: 0,
    flow: 0,
  };
}

export function findCeilingHead(vent: CeilingVent, air: Air): void {
  vent.head = buoyancyHead(vent.from, vent.from.elevation + vent.from.height, air);
}

function pressureDifference({ from, to, head }: CeilingVent): number {
  return from.pressure + head - to.pressure;
}

/** C A √(2 Δp/ρ). A cubic metre of any layer carries the same enthalpy, so the exchange flow carries none on balance. */
export function updateCeilingFlow(vent: CeilingVent): void {
  const difference = pressureDifference(vent);
  const { density, temperature } = difference > 0 ? vent.from.upper : vent.to.lower;
  const scale = vent.flowCoefficient * vent.area * Math.sqrt(2 / density);
  const root = Math.sqrt(Math.abs(difference) + CREEPING_PRESSURE);
  const enthalpyPerVolume = SPECIFIC_HEAT * density * temperature;
  vent.flow = Math.sign(difference) * scale * (root - CREEPING_ROOT);
  vent.enthalpyFlow = vent.flow * enthalpyPerVolume;
  vent.traffic = Math.abs(vent.enthalpyFlow);
  vent.slope = (scale * enthalpyPerVolume) / (2 * root);
}

/** Heavy gas over light trades places with it: 0.1 √(g Δρ A^2.5/ρ_mean) (1 − |Δp|/Δp_flood) each way, m³/s. */
function exchangeFlow(vent: CeilingVent): number {
  const { area, from, to } = vent;
  const excess = to.lower.density - from.upper.density;
  if (excess <= 0) return 0;
  const unflooded = Math.max(0, 1 - Math.abs(pressureDifference(vent)) / (vent.floodingScale * excess));
  const meanDensity = (to.lower.density + from.upper.density) / 2;
  return 0.1 * area * Math.sqrt((GRAVITY * excess * Math.sqrt(area)) / meanDensity) * unflooded;
}

/** A fast flow pulls a hole in a thin layer, which then gives only exp(−(Fr/2)²), with Fr = V/√(g d⁵ ΔT/T_ambient). */
function upperShare({ upper, height, interfaceHeight, isShaft }: Room, flow: number, air: Air): number {
  const warming = upper.temperature / air.temperature - 1;
  if (isShaft || warming <= 0) return 1;
  const depth = height - interfaceHeight;
  return Math.exp((-flow * flow) / (4 * GRAVITY * warming * depth * depth * depth * depth * depth));
}

function deliver(streams: Streams, source: Room, layer: Layer, { upper, lower }: Room, flow: number): void {
  const rising = smoothStep(layer.temperature - lower.temperature, 0, 2 * LEAST_BUOYANT);
  addStream(streams, source, layer, upper, flow * layer.density * rising);
  addStream(streams, source, layer, lower, flow * layer.density * (1 - rising));
}

export function addCeilingStreams(vent: CeilingVent, streams: Streams, air: Air): void {
  const { from, to, flow } = vent;
  const exchange = exchangeFlow(vent);
  const upwards = Math.max(flow, 0) + exchange;
  const fromUpper = upperShare(from, upwards, air);
  deliver(streams, from, from.upper, to, upwards * fromUpper);
  deliver(streams, from, from.lower, to, upwards * (1 - fromUpper));
  deliver(streams, to, to.lower, from, Math.max(-flow, 0) + exchange);
}
