import { firesLeft, protectedBy } from '../building/decisions/measures.ts';
import type { MeasureResult } from '../building/result.ts';
import { band } from '../methods/uncertainty/percentiles.ts';
import { MEASURE_NAMES } from '../parameters/vocabulary.ts';
import { type Design, sampledErl, subjectOn, withProtection } from './design.ts';

export interface StudiedMeasure extends MeasureResult {
  deaths_averted_per_year_p05: number;
  deaths_averted_per_year_p95: number;
}

/** Every measure: those that help in their order, with the band of the gain world by world, and then the others. */
export function studiedMeasures(design: Design, helpful: MeasureResult[]): StudiedMeasure[] {
  const subject = subjectOn(design, 'expected');
  const before = sampledErl(design, 'expected');
  const banded = helpful.map((result) => {
    const { measure } = result;
    const protection = protectedBy(measure, subject);
    const after = protection ? sampledErl(withProtection(design, protection), 'expected') : before;
    const fires = firesLeft(subject, measure === 'electrical_repairs', measure === 'afdd');
    const averted = before.map((erl, world) => (erl - fires * after[world]) * design.building.occupants);
    const [low, high] = band(averted);
    return { ...result, deaths_averted_per_year_p05: low, deaths_averted_per_year_p95: high };
  });
  const noGain = { deaths_averted_per_year: 0, deaths_averted_per_year_p05: 0, deaths_averted_per_year_p95: 0 };
  const others = MEASURE_NAMES.filter((name) => !helpful.some(({ measure }) => measure === name));
  return [...banded, ...others.map((measure) => ({ measure, ...noGain }))];
}
