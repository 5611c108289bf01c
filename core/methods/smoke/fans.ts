import { clamp } from '../../common/numbers.ts';
import type { Air } from './air.ts';
import type { SmokeCase } from './case.ts';
import { SPECIFIC_HEAT, smoothStep } from './physics.ts';
import type { Layer, Room } from './rooms.ts';
import { addStream, type Streams } from './transport.ts';
import { buoyancyHead, type Passage } from './vents.ts';

/** A grille in a ceiling or floor is given this depth, so that it passes smoothly from one layer to the other, m. */
const HORIZONTAL_GRILLE_DEPTH = 0.1;

export interface Fan extends Passage {
  fullFlow: number;
  start: number;
  fullFlowTime: number;
  cutoffBegin: number;
  cutoffEnd: number;
  /** Elevations. */
  grilleBottom: number;
  grilleTop: number;
  /** In the current step, m³/s: before and after the cut-off by back pressure. */
  drivenFlow: number;
  flow: number;
  /** What buoyancy adds to the back pressure at the grille, Pa. */
  head: number;
}

export function createFan(fields: SmokeCase['mechanical_vents'][number], from: Room, to: Room): Fan {
  const { elevation, height } = from.index < 0 ? to : from;
  const depth = fields.inlet_orientation === 'vertical' ? Math.sqrt(fields.inlet_area_m2) : HORIZONTAL_GRILLE_DEPTH;
  return {
    from,
    to,
    enthalpyFlow: 0,
    traffic: 0,
    slope: 0,
    fullFlow: fields.flow_m3_s,
    start: fields.start_s,
    fullFlowTime: fields.full_flow_s ?? fields.start_s,
    cutoffBegin: fields.cutoff_begin_Pa,
    cutoffEnd: fields.cutoff_end_Pa,
    grilleBottom: elevation + Math.max(0, fields.inlet_centre_height_m - depth / 2),
    grilleTop: elevation + Math.min(height, fields.inlet_centre_height_m + depth / 2),
    drivenFlow: 0,
    flow: 0,
    head: 0,
  };
}

/** The seconds at full flow that the fan's ramp amounts to by a given time. */
function secondsRun({ start, fullFlowTime }: Fan, time: number): number {
  const ramped = clamp(time, start, fullFlowTime) - start;
  return (ramped > 0 ? (ramped * ramped) / (2 * (fullFlowTime - start)) : 0) + Math.max(0, time - fullFlowTime);
}

export function driveFan(fan: Fan, air: Air, time: number, seconds: number): void {
  const grille = (fan.grilleBottom + fan.grilleTop) / 2;
  fan.head = buoyancyHead(fan.to, grille, air) - buoyancyHead(fan.from, grille, air);
  fan.drivenFlow = (fan.fullFlow * (secondsRun(fan, time + seconds) - secondsRun(fan, time))) / seconds;
}

/** The flow at the rooms' present pressures. A cubic metre of either layer carries the same enthalpy, cp ρ T. */
export function updateFanFlow(fan: Fan): void {
  const stalled = smoothStep(fan.to.pressure - fan.from.pressure + fan.head, fan.cutoffBegin, fan.cutoffEnd);
  const enthalpyPerVolume = SPECIFIC_HEAT * fan.from.lower.density * fan.from.lower.temperature;
  fan.flow = fan.drivenFlow * (1 - stalled);
  fan.enthalpyFlow = fan.flow * enthalpyPerVolume;
  fan.traffic = fan.enthalpyFlow;
  // The derivative of the smooth step, from tanh' = 1 − tanh².
  const tanh = (stalled - 0.5) / 0.5025;
  const stallPerPascal =
    stalled > 0 && stalled < 1 ? (3.015 * (1 - tanh * tanh)) / (fan.cutoffEnd - fan.cutoffBegin) : 0;
  fan.slope = fan.drivenFlow * stallPerPascal * enthalpyPerVolume;
}

/** The share of the flow at a grille that belongs to the lower layer: S(interface; grille bottom, grille top). */
function lowerShare(fan: Fan, room: Room): number {
  return smoothStep(room.elevation + room.interfaceHeight, fan.grilleBottom, fan.grilleTop);
}

function deliver(fan: Fan, layer: Layer, volumeFlow: number, streams: Streams): void {
  const toLower = lowerShare(fan, fan.to);
  addStream(streams, fan.from, layer, fan.to.lower, volumeFlow * layer.density * toLower);
  addStream(streams, fan.from, layer, fan.to.upper, volumeFlow * layer.density * (1 - toLower));
}

export function addFanStreams(fan: Fan, streams: Streams): void {
  const fromLower = lowerShare(fan, fan.from);
  deliver(fan, fan.from.lower, fan.flow * fromLower, streams);
  deliver(fan, fan.from.upper, fan.flow * (1 - fromLower), streams);
}
