import fc from 'fast-check';
import { assessPlan } from '../../../core/building/assess.ts';
import { createEngine } from '../../../core/building/engine.ts';
import { planFor } from '../../../core/building/subject.ts';
import { resolveSettings } from '../../../core/settings/settings.ts';

export const engineWith = (settings = {}, seed = 1) => createEngine(resolveSettings(settings), seed);
export const engine = engineWith();
export const assess = (input, using = engine, options = {}) => assessPlan(planFor(input, using), using, options);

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
    },
    { requiredKeys: ['storeys', 'flats', 'household'], noNullPrototype: true },
  )
  .map(({ flats, household, ...rest }) => ({
    ...rest,
    dwellings: flats * rest.storeys,
    occupants: Math.max(1, flats * rest.storeys * household),
  }));
