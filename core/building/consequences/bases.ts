import jStat from 'jstat';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Scenario } from '../scenarios.ts';
import type { Margins } from './margins.ts';

/** One case of a scenario, within which households are caught independently. */
export interface Exposure {
  probability: number;
  flatCaught: number;
  neighbourCaught: number;
}

export type BasisName = 'design' | 'expected';

/** The thesis's rule: nobody under working sprinklers, otherwise a whole zone if RSET exceeds ASET. */
function designExposures(scenario: Scenario, { flatS, floorS }: Margins, parameters: ParameterValues): Exposure[] {
  const caught = (marginS: number): number => (!scenario.sprinklers && parameters.pre_movement_s > marginS ? 1 : 0);
  return [{ probability: 1, flatCaught: caught(flatS), neighbourCaught: caught(floorS) }];
}

/** Pre-movement is lognormal, and people may be out or asleep. Late neighbours mostly shelter and are rescued. */
function expectedExposures(
  _scenario: Scenario,
  margins: Margins,
  parameters: ParameterValues,
  startFactor: number,
): Exposure[] {
  const late = (marginS: number): number => {
    if (marginS === Infinity) return 0;
    if (marginS <= 0) return 1;
    return jStat.normal.cdf(
      Math.log((startFactor * parameters.pre_movement_s) / marginS),
      0,
      parameters.pre_movement_spread,
    );
  };
  const cases = (probability: number, atHome: number, delayS: number): Exposure[] => {
    const flatCaught = atHome * late(margins.flatS - delayS);
    const trapped = atHome * late(margins.floorS - delayS);
    return [
      { probability: probability * parameters.fire_service_fails, flatCaught, neighbourCaught: trapped },
      {
        probability: probability * (1 - parameters.fire_service_fails),
        flatCaught,
        neighbourCaught: trapped * parameters.enters_smoke,
      },
    ];
  };
  return [
    ...cases(parameters.night_share, 1, parameters.waking_delay_s),
    ...cases(1 - parameters.night_share, 1 - parameters.out_by_day, 0),
  ];
}

/** Who is caught in a scenario, on each basis. */
export const EXPOSURES = { design: designExposures, expected: expectedExposures };

/** The share of trapped neighbours whom the expected basis counts as caught. */
export function trappedCaughtShare(entersSmoke: number, fireServiceFails: number): number {
  return fireServiceFails + (1 - fireServiceFails) * entersSmoke;
}
