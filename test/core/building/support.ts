import fc from 'fast-check';
import { assess as assessSubject } from '../../../core/building/assess.ts';
import { fullResult } from '../../../core/building/columns.ts';
import { SWING_FIELDS } from '../../../core/building/decisions/unknowns.ts';
import { createEngine } from '../../../core/building/engine.ts';
import { subjectOf } from '../../../core/building/subject.ts';
import { resolveSettings } from '../../../core/settings/settings.ts';

export const engineWith = (settings = {}, seed = 1) => createEngine(resolveSettings(settings), seed);
export const engine = engineWith();
export function assess(input, using = engine, options = {}) {
  const assessment = assessSubject(subjectOf(input, using), options);
  return {
    ...assessment,
    swings: Object.fromEntries(
      assessment.swings.flatMap((swing, index) => (swing > 0 ? [[SWING_FIELDS[index], swing]] : [])),
    ),
    result: fullResult(assessment),
  };
}

export const block = {
  storeys: 12,
  dwellings: 96,
  sprinklers: 'none',
  detection: true,
  warning: true,
  smoke_control: false,
};

/** Few enough geometries that the smoke runs stay quick. */
export const anyBuilding = fc
  .record(
    {
      storeys: fc.constantFrom(1, 2, 6, 30),
      flats: fc.constantFrom(1, 4, 20),
      household: fc.constantFrom(0.8, 2.2, 4.7),
      stairs: fc.integer({ min: 1, max: 3 }),
      sprinklers: fc.constantFrom('full', 'partial', 'none', 'yes'),
      detection: fc.boolean(),
      warning: fc.boolean(),
      smoke_control: fc.boolean(),
      door_closers: fc.boolean(),
      organisation: fc.constantFrom('high', 'middle', 'low'),
      emergency_plan: fc.boolean(),
      test_records: fc.boolean(),
      years_since_maintenance: fc.integer({ min: 0, max: 40 }),
      year_built: fc.constantFrom(1910, 1970, 2010),
      evacuation: fc.constantFrom('full', 'stay_put'),
      wall: fc.constantFrom('non_combustible', 'combustible', 'highly_combustible', 'acm', 'render'),
      access: fc.constantFrom('corridor', 'open_deck', 'stair'),
      stair_protection: fc.constantFrom('open', 'enclosed', 'pressurised'),
      hazard_at_exit: fc.boolean(),
      aged_65_share: fc.constantFrom(0, 0.3, 1),
      deprivation: fc.constantFrom(0, 0.9),
      response_time_min: fc.constantFrom(3, 20),
    },
    { requiredKeys: ['storeys', 'flats', 'household'], noNullPrototype: true },
  )
  .map(({ flats, household, ...rest }) => ({
    ...rest,
    dwellings: flats * rest.storeys,
    occupants: Math.max(1, flats * rest.storeys * household),
  }));
