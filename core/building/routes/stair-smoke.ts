// The smoke model's answer for a stair with a room-filling fire at its foot.
import { mix } from '../../common/grids.ts';
import { doubles, significant } from '../../common/numbers.ts';
import { simulateSmoke } from '../../methods/smoke/simulate.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { buildingSmokeCase } from '../consequences/smoke-case.ts';
import { usualFlatAreaM2 } from '../geometry.ts';

/** Storeys above the fire at which the model is run. A building is read between two. */
export const STOREYS_ABOVE = [1, 2, 4, 8, 16, 32, 64, 128, 200];
/** From the flat's door to the stair's. */
const CORRIDOR_M = 15;

export interface StairSmoke {
  /** Seconds from ignition until a detector trips. */
  detectorS: number;
  /** Until visibility is lost at each landing, from the fire's upwards. */
  lostS: number[];
  /** The mean carbon monoxide in the smoke since the stair's loss, at each step from `firstS` on. */
  meanPpm: number[];
  firstS: number;
  stepS: number;
}

export function meanPpmUntil({ meanPpm, firstS, stepS }: StairSmoke, seconds: number): number {
  const last = meanPpm.length - 1;
  const position = Math.min(last, (seconds - firstS) / stepS);
  if (position < 0) return 0;
  const step = Math.floor(position);
  return step === last ? meanPpm[last] : mix(meanPpm[step], meanPpm[step + 1], position - step);
}

/** `direct` is for a room that opens straight onto the stair. */
export type StairSmokeModel = (storeysAbove: number, direct: boolean) => StairSmoke;

function simulateStair(storeysAbove: number, direct: boolean, parameters: ParameterValues): StairSmoke {
  const rooms = {
    flatAreaM2: usualFlatAreaM2(parameters),
    ceilingHeightM: parameters.ceiling_height_m,
    corridorLengthM: CORRIDOR_M,
    corridorWidthM: parameters.corridor_width_m,
    stairHeightM: (storeysAbove + 1) * parameters.storey_height_m,
  };
  const fire = { room: 'flat', growthKwS2: parameters.fire_growth_kw_s2, peakKw: parameters.flat_fire_kw } as const;
  const doors = { windowOpen: true, flatDoorOpen: true, stairDoorOpen: !direct, fanRuns: false };
  const smokeCase = buildingSmokeCase(rooms, { ...fire, ...doors, wholeStair: { storeysAbove, direct } }, parameters);
  const { landings, series, detector_activation_s } = simulateSmoke(smokeCase, { series: true });

  const lostS = landings.stair.map(({ visibility_below_10m_s: time }) =>
    time === null ? Infinity : significant(time, 5),
  );
  const [times, ppm] = [series.time_s, series.rooms.stair.upper_co_ppm];
  const first = times.findIndex((time) => time >= Math.min(...lostS));
  // The mean so far at each later step. It is never let fall, or a slower fire service would look safer.
  const means: number[] = [];
  for (let step = first, total = 0; first >= 0 && step < times.length; step++) {
    total += ppm[step];
    means.push(Math.max(means.at(-1) ?? 0, significant(total / (step - first + 1), 5)));
  }
  return {
    detectorS: significant(detector_activation_s.smoke ?? parameters.rescue_s, 5),
    lostS: doubles(lostS),
    meanPpm: doubles(means),
    firstS: times[Math.max(0, first)],
    stepS: times[1] - times[0],
  };
}

export function createStairSmoke(parameters: ParameterValues): StairSmokeModel {
  const runs = new Array<StairSmoke | undefined>(2 * (Math.max(...STOREYS_ABOVE) + 1)).fill(undefined);
  return (storeysAbove, direct) => {
    const place = 2 * storeysAbove + (direct ? 1 : 0);
    runs[place] ??= simulateStair(storeysAbove, direct, parameters);
    return runs[place];
  };
}
