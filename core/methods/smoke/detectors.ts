import type { SmokeCase } from './case.ts';
import { opticalDensity } from './concentrations.ts';
import { crossing, NOT_YET, timeWithinStep } from './crossing.ts';
import type { Fire } from './fire.ts';
import { distance, GRAVITY, power, SPECIFIC_HEAT, ZERO_CELSIUS } from './physics.ts';
import { HEAT_RELEASE_SCALE, plumeScale, virtualOrigin } from './plume.ts';
import type { Room } from './rooms.ts';

const BELOW_CEILING = 0.025;
const USUAL_OBSCURATION_PERCENT_PER_M = 20;
/** The gas at a heat detector never moves slower than this, m/s. */
const LEAST_SPEED = 0.1;
const MOST_PLUME_EXCESS = 900;

type DetectorFields = SmokeCase['detectors'][number];

export interface Detector {
  id: string;
  room: Room;
  height: number;
  /** Null for a smoke detector. */
  responseTimeIndex: number | null;
  /** The share of the plume's excess temperature that the ceiling jet has here; 0 outside the jet. */
  jetShare: number;
  /** The jet's speed here over Q^(1/3). */
  jetSpeedScale: number;
  /** A temperature or an optical density. */
  threshold: number;
  reading: number;
  /** A smoke detector's: the upper layer's optical density and the interface, at the end of the last step. */
  upperDensity: number;
  interfaceHeight: number;
  activation: number | null;
}

export function opticalDensityOf(obscurationPercent: number): number {
  return -Math.log(1 - obscurationPercent / 100) / Math.LN10;
}

function thresholdOf(fields: DetectorFields): number {
  if (fields.type === 'heat') return fields.activation_temperature_C + ZERO_CELSIUS;
  return (
    fields.activation_optical_density_per_m ??
    opticalDensityOf(fields.activation_obscuration_percent_per_m ?? USUAL_OBSCURATION_PERCENT_PER_M)
  );
}

/** Alpert's and Heskestad's ceiling jet at r/H from the plume, where H is the ceiling's height above the fire. */
export function createDetector(fields: DetectorFields, room: Room, fire: Fire): Detector {
  const height = fields.z_m ?? room.height - BELOW_CEILING;
  const clearance = room.height - fire.baseHeight;
  const { x_m, y_m, radial_distance_m = 0 } = fields;
  const radius = x_m === undefined || y_m === undefined ? radial_distance_m : distance(x_m - fire.x, y_m - fire.y);
  const reach = radius / clearance;
  const jetDepth = 0.112 * clearance * (1 - Math.exp(-2.24 * Math.max(reach, 0.26)));
  const isInJet = room === fire.room && height >= room.height - jetDepth;
  return {
    id: fields.id,
    room,
    height,
    responseTimeIndex: fields.type === 'heat' ? fields.rti_sqrt_m_s : null,
    // 0.182 (0.225 + 0.27 r/H)^(−4/3)
    jetShare: isInJet ? Math.min(1, 0.182 * power(0.225 + 0.27 * reach, -4 / 3)) : 0,
    // v = 1.06 √(gH) Q_H^(1/3) (r/H)^(−0.69), with Q_H = Q/(353 cp √g H^2.5)
    jetSpeedScale: isInJet
      ? (1.06 * Math.sqrt(GRAVITY) * power(Math.max(reach, 0.17), -0.69)) / Math.cbrt(HEAT_RELEASE_SCALE * clearance)
      : 0,
    threshold: thresholdOf(fields),
    reading: fields.type === 'heat' ? room.lower.temperature : 0,
    upperDensity: 0,
    interfaceHeight: room.interfaceHeight,
    activation: null,
  };
}

/** T_p = T_l + 9.1 (T_u/(g cp² ρ_u²))^(1/3) Qc^(2/3) (H − z1)^(−5/3), with the origin z1 moved for the upper layer. */
function plumeTemperatureAtCeiling({ room, baseHeight, heatRelease, radiativeFraction, diameter }: Fire): number {
  const { upper, lower, interfaceHeight } = room;
  const origin = virtualOrigin(plumeScale(heatRelease), diameter);
  const stretch = baseHeight < interfaceHeight ? power(upper.temperature / lower.temperature, 0.6) : 1;
  const rise = Math.max(0.1, room.height - baseHeight - interfaceHeight + stretch * (interfaceHeight - origin));
  const strength = (heatRelease * (1 - radiativeFraction)) / (SPECIFIC_HEAT * upper.density * rise);
  const excess = (9.1 * Math.cbrt((upper.temperature * strength * strength) / GRAVITY)) / rise;
  return lower.temperature + Math.min(MOST_PLUME_EXCESS, excess);
}

/** dT_d/dt = √v (T_g − T_d)/RTI. Returns the share of the step after which it activates. */
function heatDetector(detector: Detector, responseTimeIndex: number, fire: Fire, seconds: number): number {
  const { room, reading } = detector;
  let gas = (detector.height > room.interfaceHeight ? room.upper : room.lower).temperature;
  let speed = LEAST_SPEED;
  if (detector.jetShare > 0) {
    gas += detector.jetShare * Math.max(0, plumeTemperatureAtCeiling(fire) - gas);
    speed = Math.max(speed, detector.jetSpeedScale * Math.cbrt(fire.heatRelease));
  }
  detector.reading = gas + (reading - gas) * Math.exp((-Math.sqrt(speed) * seconds) / responseTimeIndex);
  return crossing(reading, detector.reading, detector.threshold);
}

function smokeDetector(detector: Detector, fire: Fire, extinction: number): number {
  const { room, reading, upperDensity, interfaceHeight, threshold, height } = detector;
  detector.reading = opticalDensity(room.lower, fire.fuel, extinction);
  detector.upperDensity = opticalDensity(room.upper, fire.fuel, extinction);
  detector.interfaceHeight = room.interfaceHeight;
  const inUpper = Math.max(
    crossing(-interfaceHeight, -room.interfaceHeight, -height),
    crossing(upperDensity, detector.upperDensity, threshold),
  );
  return Math.min(inUpper, room.interfaceHeight >= height ? crossing(reading, detector.reading, threshold) : NOT_YET);
}

/** Follows a detector through the step that has just ended at `time`. True if it activated in that step. */
export function watchDetector(
  detector: Detector,
  fire: Fire,
  extinction: number,
  time: number,
  seconds: number,
): boolean {
  if (detector.activation !== null) return false;
  const share =
    detector.responseTimeIndex === null
      ? smokeDetector(detector, fire, extinction)
      : heatDetector(detector, detector.responseTimeIndex, fire, seconds);
  if (share === NOT_YET) return false;
  detector.activation = timeWithinStep(share, time, seconds);
  return true;
}
