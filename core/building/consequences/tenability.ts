import { significant } from '../../common/numbers.ts';
import { type SmokeTimes, simulateSmoke } from '../../methods/smoke/simulate.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Rooms } from '../geometry.ts';
import { buildingSmokeCase, type FireSetup, type RoomName } from './smoke-case.ts';

/** Seconds from ignition until the detector trips, and until each room is untenable. Infinity is "never". */
export type Tenability = Record<'detector' | RoomName, number>;

export interface FireRun extends FireSetup {
  sprinklered: boolean;
  /** The run ends once these rooms are untenable, and the others count as outlasting them. */
  watch: RoomName[];
}

const HEAT_AND_GAS = ['upper_above_200C_s', 'lower_above_60C_s', 'fed_thermal_0p3_s', 'fed_co_0p3_s'] as const;
const IN_THE_STAIR = [...HEAT_AND_GAS, 'visibility_below_10m_s'] as const;
/** The smoke model has no water spray, so under sprinklers its temperatures mean nothing. */
const UNDER_SPRINKLERS = ['fed_co_0p3_s'] as const;

/** Rounded, so that no result hangs on a time's last bits. */
function seconds(time: number | null): number {
  return time === null ? Infinity : significant(time, 5);
}

export function simulateTenability(rooms: Rooms, run: FireRun, parameters: ParameterValues): Tenability {
  const untenableAt = (times: SmokeTimes, room: RoomName): number => {
    const criteria = run.sprinklered ? UNDER_SPRINKLERS : room === 'stair' ? IN_THE_STAIR : HEAT_AND_GAS;
    return Math.min(...criteria.map((criterion) => seconds(times.rooms[room][criterion])));
  };
  const times = simulateSmoke(buildingSmokeCase(rooms, run, parameters), {
    stopWhen: (soFar) => run.watch.every((room) => untenableAt(soFar, room) < Infinity),
  });
  return {
    detector: seconds(times.detector_activation_s.smoke),
    flat: untenableAt(times, 'flat'),
    corridor: untenableAt(times, 'corridor'),
    stair: untenableAt(times, 'stair'),
  };
}
