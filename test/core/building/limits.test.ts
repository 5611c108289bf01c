import fc from 'fast-check';
import { expect, it } from 'vitest';
import { buildingResult } from '../../../core/building/result.ts';
import { sum } from '../../../core/common/numbers.ts';
import { assess } from './support.ts';

const within = (min, max) => fc.oneof(fc.constantFrom(min, max), fc.double({ min, max, noNaN: true }));

const extremeBuilding = fc
  .record(
    {
      dwellings: fc.oneof(fc.constantFrom(1, 20_000), fc.integer({ min: 1, max: 500 })),
      household: within(0.01, 20),
      storeys: within(1, 200),
      stairs: fc.integer({ min: 1, max: 50 }),
      corridor_length_m: within(2, 300),
      corridor_width_m: within(0.8, 10),
      stair_width_m: within(0.6, 5),
      flat_area_m2: within(8, 1000),
      ceiling_height_m: within(2.1, 6),
      aset_flat_s: within(1, 7200),
      aset_corridor_s: within(1, 7200),
      years_since_maintenance: within(0, 200),
      sprinklers: fc.constantFrom('full', 'none'),
    },
    { requiredKeys: ['dwellings', 'household'], noNullPrototype: true },
  )
  .map(({ household, ...rest }) => ({ ...rest, occupants: Math.max(1, household * rest.dwellings) }));

it('gives finite, consistent numbers up to the limits of every field', () => {
  fc.assert(
    fc.property(extremeBuilding, (input) => {
      const { fn, deaths_per_year, erl_p05, erl_p95 } = buildingResult.parse(assess(input).result);

      expect(Math.abs(sum(fn) - deaths_per_year)).toBeLessThanOrEqual(1e-6 * deaths_per_year);
      expect(erl_p05).toBeGreaterThanOrEqual(0);
      expect(erl_p95).toBeGreaterThanOrEqual(erl_p05);
    }),
    { numRuns: 40 },
  );
});
