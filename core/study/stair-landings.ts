import { createStairSmoke } from '../building/routes/stair-smoke.ts';
import type { Design } from './design.ts';
import type { LargeFireRow } from './large-fires.ts';

export interface StairLanding {
  fire: 'doors_open' | 'fire_at_exit';
  /** 0 is the ground. */
  floor: number;
  /** Seconds from ignition until visibility is under 10 m. Null if it stays clear for the whole run. */
  lost_s: number | null;
}

/**
 * From the fire's floor up, for each stair fire that can happen. This is a run at the building's own height; the deaths
 * are read between two standard heights.
 */
export function stairLandings({ engine, building }: Design, largeFires: LargeFireRow[]): StairLanding[] {
  const { storeys, given } = building;
  const smoke = createStairSmoke(engine.settings.parameters);
  const fires = [
    {
      fire: 'doors_open',
      start: Math.floor((storeys - 1) / 2),
      direct: given.access === 'stair',
      ownS: given.aset_stair_s,
    },
    { fire: 'fire_at_exit', start: 0, direct: true, ownS: undefined },
  ] as const;
  return fires.flatMap(({ fire, start, direct, ownS }) => {
    if (!largeFires.some((row) => row.fire === fire)) return [];
    return smoke(Math.ceil(storeys) - 1 - start, direct).lostS.map((lostS, above) => ({
      fire,
      floor: start + above,
      lost_s: ownS ?? (lostS === Infinity ? null : lostS),
    }));
  });
}
