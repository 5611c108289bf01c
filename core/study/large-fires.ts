import { CASES, LARGE_FIRES, meanToll } from '../building/routes/cases.ts';
import { type Design, subjectOn } from './design.ts';

/** One way in which a fire kills beyond its floor, on the expected basis. */
export interface LargeFireRow {
  fire: (typeof LARGE_FIRES)[number]['name'];
  route: 'stair' | 'wall';
  alarm_sounds: boolean;
  frequency_per_year: number;
  /** The mean in one such fire. */
  deaths: number;
  deaths_per_year: number;
}

/** Those that can happen in the building. */
export function largeFireRows(design: Design): LargeFireRow[] {
  const { engine, plan, protection, largeFires, harmfulFiresPerYear } = subjectOn(design, 'expected');
  if (largeFires === undefined) return [];
  const cases = engine.largeFires.chances(plan, protection, engine.defences.of(protection));
  return CASES.flatMap((index) => {
    const { name, route } = LARGE_FIRES[index >> 1];
    const [frequency, deaths] = [harmfulFiresPerYear * cases[index], meanToll(largeFires.tolls, index, protection)];
    const row = { fire: name, route, alarm_sounds: index % 2 === 1, frequency_per_year: frequency, deaths };
    return frequency > 0 ? { ...row, deaths_per_year: frequency * deaths } : [];
  });
}
