// The smoke model's answer for a stair with a room-filling fire at its foot.
import { Memo } from '../../common/memo.ts';
import { significant } from '../../common/numbers.ts';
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
  /** The mean carbon monoxide in the smoke, from the stair's loss until a time, in ppm. */
  meanPpmUntil(seconds: number): number;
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
  const [times, ppm] = [series?.time_s ?? [], series?.rooms.stair.upper_co_ppm ?? []];
  const first = times.findIndex((time) => time >= Math.min(...lostS));
  // The mean so far at each later step. It is never let fall, or a slower fire service would look safer.
  const means: number[] = [];
  for (let step = first, total = 0; first >= 0 && step < times.length; step++) {
    total += ppm[step];
    means.push(Math.max(means.at(-1) ?? 0, significant(total / (step - first + 1), 5)));
  }
  return {
    detectorS: significant(detector_activation_s.smoke ?? parameters.rescue_s, 5),
    lostS,
    meanPpmUntil(seconds) {
      const position = first < 0 ? -1 : Math.min(means.length - 1, (seconds - times[first]) / (times[1] - times[0]));
      if (position < 0) return 0;
      const step = Math.floor(position);
      return means[step] + (position - step) * ((means[step + 1] ?? means[step]) - means[step]);
    },
  };
}

export function createStairSmoke(parameters: ParameterValues): StairSmokeModel {
  const runs = new Memo<StairSmoke>(Infinity);
  return (storeysAbove, direct) =>
    runs.get([Number(direct), storeysAbove], () => simulateStair(storeysAbove, direct, parameters));
}
