import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readSettings } from '../../../cli/files/settings-file.ts';
import { anyBuilding, assess, block, engineWith } from './support.ts';

const priced = engineWith(readSettings('examples/settings/costs.yaml'));
const bare = { ...block, detection: false, warning: false, door_closers: false };
const AS_FIELDS = {
  sprinklers: { sprinklers: 'full' },
  detection: { detection: true },
  warning: { warning: true },
  smoke_control: { smoke_control: true },
  door_closers: { door_closers: true },
  training_and_plans: { staff_trained: true, emergency_plan: true },
  maintenance: { test_records: true, maintenance_adequate: true, years_since_maintenance: 0 },
  replace_cladding: { wall: 'non_combustible' },
  clear_exit: { hazard_at_exit: false },
};
const stairAfter = ({ stair_protection }) => ({
  stair_protection: stair_protection === 'enclosed' ? 'pressurised' : 'enclosed',
});
const deathsAfter = (input, measures) =>
  assess(Object.assign({}, input, ...measures.map((measure) => AS_FIELDS[measure] ?? stairAfter(input)))).result
    .deaths_per_year;

describe('measures', () => {
  it('each averts what the register would show once it was done', () => {
    fc.assert(
      fc.property(anyBuilding, (input) => {
        const { measures, deaths_per_year } = assess(input).result;
        for (const { measure, deaths_averted_per_year } of measures) {
          // No field says that evacuation plans exist.
          if (measure === 'evacuation_plans') continue;
          expect(deaths_averted_per_year).toBeCloseTo(deaths_per_year - deathsAfter(input, [measure]), 14);
        }
      }),
      { numRuns: 30 },
    );
  });

  it('are ranked by deaths averted, or with costs by J-value', () => {
    expect(assess(bare).result.best_measure).toBe('sprinklers');
    expect(assess(bare, priced).result.best_measure).toBe('door_closers');
  });

  it('have a J-value of discounted cost over discounted lives saved x willingness to pay', () => {
    const { cost, j_value, deaths_averted_per_year } = assess(bare, priced).result.measures.find(
      ({ measure }) => measure === 'detection',
    );
    const thirtyYearsAt3Percent = 19.60044;

    expect(cost).toBeCloseTo(96 * (120 + 10 * thirtyYearsAt3Percent), 1);
    expect(j_value).toBeCloseTo(cost / (deaths_averted_per_year * thirtyYearsAt3Percent * 1e7), 6);
  });

  it.each(['detection', 'warning', 'smoke_control', 'door_closers'])(
    'are as good value where %s is unknown as where it is missing',
    (field) => {
      const jValue = (given) =>
        assess({ ...bare, [field]: given }, priced).result.measures.find(({ measure }) => measure === field).j_value;

      expect(jValue(undefined) / jValue(false)).toBeCloseTo(1, 8);
    },
  );

  it('include electrical repairs where an inspection found faults', () => {
    const clean = assess(block).result;
    const faulty = assess({ ...block, findings: { p33: true } }).result;

    expect(faulty.fires_per_year / clean.fires_per_year).toBeCloseTo(faulty.electrical_factor, 10);
    expect(faulty.measures.map(({ measure }) => measure)).toContain('electrical_repairs');
    expect(faulty.drivers.map(({ driver }) => driver)).toContain('electrical_faults');
  });
});

it('packages count overlapping measures once, and give less for each further unit of money', () => {
  const { packages, result } = assess(bare, priced, { packages: true });
  const slopes = packages.map((step, index) => {
    const before = packages[index - 1] ?? { cost: 0, deaths_averted_per_year: 0 };
    return (step.deaths_averted_per_year - before.deaths_averted_per_year) / (step.cost - before.cost);
  });

  expect(packages.length).toBeGreaterThan(3);
  expect(slopes).toEqual(slopes.toSorted((first, second) => second - first));
  for (const { measures, deaths_averted_per_year } of packages) {
    expect(deaths_averted_per_year).toBeCloseTo(result.deaths_per_year - deathsAfter(bare, measures), 14);
  }
});

describe('maintenance', () => {
  const sprinklered = { ...block, sprinklers: 'full' };
  const erlAfter = (input, years_since_maintenance) => assess({ ...input, years_since_maintenance }).result.erl;

  it('falls due when risk has risen by 5%', () => {
    const { maintenance_year, maintenance_due_in_years } = assess({
      ...sprinklered,
      years_since_maintenance: 6,
    }).result;

    expect(erlAfter(sprinklered, maintenance_year) / erlAfter(sprinklered, 0)).toBeGreaterThanOrEqual(1.05);
    expect(erlAfter(sprinklered, maintenance_year - 0.5) / erlAfter(sprinklered, 0)).toBeLessThan(1.05);
    expect(maintenance_due_in_years).toBe(maintenance_year - 6);
  });

  it('changes nothing in a building with no active systems', () => {
    expect(erlAfter(bare, 5)).toBe(erlAfter(bare, 0));
    expect(assess(bare).result.maintenance_year).toBeUndefined();
  });
});

it('never blames a system that the register only leaves open', () => {
  expect(assess(block).result.main_driver).toBe('no_sprinklers');
  expect(assess({ ...block, sprinklers: 'yes' }).result.main_driver).toBe('sprinklers_unconfirmed');
});

it('gives a swing for the missing fields alone', () => {
  const { swings } = assess({ ...block, detection: undefined });

  expect(swings.detection).toBeCloseTo(
    assess({ ...block, detection: false }).result.deaths_per_year - assess(block).result.deaths_per_year,
    14,
  );
  expect(swings).not.toHaveProperty('sprinklers');
});
