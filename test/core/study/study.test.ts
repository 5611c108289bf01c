import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sum } from '../../../core/common/numbers.ts';
import { roundedCopy } from '../../../core/common/rounding.ts';
import { designOf, sampledBand } from '../../../core/study/design.ts';
import { largeFireRows } from '../../../core/study/large-fires.ts';
import { outcomesOf } from '../../../core/study/outcomes.ts';
import { scenarioRows } from '../../../core/study/scenarios.ts';
import { stairLandings } from '../../../core/study/stair-landings.ts';
import { riskOverTime } from '../../../core/study/time.ts';
import { uncertaintyOf } from '../../../core/study/uncertainty.ts';
import { anyBuilding, assess, engineWith } from '../building/support.ts';
import { expectSame, quickStudy, tower } from './support.ts';

const engine = engineWith({ samples: 100 });
const resultOf = (building, using = engine) => assess(building, using).result;
function uncertaintyFor(row, settings = undefined) {
  const design = designOf(row, settings ? engineWith({ samples: 100, ...settings }) : engine);
  return roundedCopy(uncertaintyOf(design, outcomesOf(design)));
}
const building = { ...tower, years_since_maintenance: 4 };
/** It has one set of rooms, where another building is read between several. */
const measured = { ...tower, corridor_width_m: 1.5 };
const study = quickStudy({ building });
const measuredStudy = quickStudy({ building: measured });

it('agrees with a portfolio on any building, and its scenarios add up to the same risk', () => {
  const check = (row) => {
    const { result, scenarios, large_fires, uncertainty } = quickStudy({ building: row });

    expect(result).toEqual(roundedCopy(resultOf(row)));
    expectSame(sum(scenarios.map(({ probability }) => probability)), 0.35);
    const onBothSides = [...scenarios.map(({ expected }) => expected), ...large_fires];
    expectSame(sum(onBothSides.map(({ deaths_per_year }) => deaths_per_year)), result.deaths_per_year);
    expectSame(sum(scenarios.map(({ design }) => design.deaths_per_year)) / result.occupants, result.design_erl);
    expectSame(uncertainty.expected.erl_p95, result.erl_p95);
    expect(uncertainty.expected.fn.map(({ f }) => f)).toEqual(result.fn);
  };
  fc.assert(fc.property(anyBuilding, check), { numRuns: 3, seed: 1 });
});

it('kills on the design basis just where an RSET passes its ASET with no sprinklers', () => {
  const oneStair = designOf({ ...tower, stairs: 1 }, engine);

  for (const row of scenarioRows(oneStair, outcomesOf(oneStair))) {
    const late = ['flat', 'corridor', 'stair'].some(
      (room) => row[`rset_${room}_s`] > (row[`aset_${room}_s`] ?? Infinity),
    );
    expect(row.design.deaths > 0).toBe(late && row.sprinklers_out);
  }
});

describe('errors', () => {
  it("gives importance, posterior and mutual information as the building's own answers do", () => {
    const [asGiven, present, absent] = [undefined, false, true].map((staff_trained) =>
      resultOf({ ...measured, staff_trained }),
    );
    const entropy = ({ fn, fires_per_year }) => {
      const fatal = fn[0] / fires_per_year;
      return -fatal * Math.log2(fatal) - (1 - fatal) * Math.log2(1 - fatal);
    };

    const training = measuredStudy.human_errors.importance.find(({ error }) => error === 'deficient_training');

    expectSame(training.fussell_vesely.expected, 1 - absent.erl / asGiven.erl);
    expectSame(training.fussell_vesely.design, 1 - absent.design_erl / asGiven.design_erl);
    expectSame(training.probability_given_fatal_fire, (0.086 * present.fn[0]) / asGiven.fn[0]);
    expectSame(training.mutual_information_bits, entropy(asGiven) - 0.086 * entropy(present) - 0.914 * entropy(absent));
  });

  it("compares its leaders with the thesis's, and they can differ", () => {
    const { leaders } = study.human_errors;

    expect(leaders.mutual_information.as_in_thesis).toBe(true);
    expect(leaders.fussell_vesely).toEqual({
      errors: ['not_complying_with_instructions', 'wrong_risk_assessment', 'inefficient_emergency_plan'],
      as_in_thesis: false,
    });
  });

  it('gives the share of fatal fires that a door which never fails would prevent', () => {
    const fatalOnFloor = (using) => {
      const { flat, floor } = resultOf(measured, using).routes;
      return flat.fn[0] + floor.fn[0];
    };

    const door = measuredStudy.human_errors.events.find(({ event }) => event === 'door_open');

    expectSame(
      door.excess_share,
      1 - fatalOnFloor(engineWith({ samples: 100, parameters: { door_fails: 0 } })) / fatalOnFloor(engine),
    );
  });

  it("ranks the errors of a user's network", () => {
    const settings = {
      hoe_network: { file: 'own.bif', text: readFileSync('examples/settings/hoe-network.bif', 'utf8') },
    };
    const own = engineWith({ ...settings, samples: 100 });

    const { human_errors, variations } = quickStudy({ building }, settings);

    expect(human_errors.importance.map(({ error }) => error).sort()).toEqual(
      own.hoe.errors.map(({ name }) => name).sort(),
    );
    expect(human_errors.importance[0].probability_given_fatal_fire).toBeGreaterThan(
      human_errors.importance[0].probability,
    );
    expect(human_errors.leaders.fussell_vesely.as_in_thesis).toBeNull();
    expectSame(human_errors.levels[2].expected.erl, resultOf({ ...building, organisation: 'low' }, own).erl);
    expect(variations.find(({ variation }) => variation === 'drills').caution).toMatch(/no error named/);
  });
});

it('gives each trial design what a portfolio gives that row', () => {
  expect(study.trial_designs).toHaveLength(48);
  expect(study.trial_designs[6]).toMatchObject({
    trial_design: 3,
    sprinklers: true,
    warning: false,
    smoke_control: true,
  });
  for (const { sprinklers, detection, warning, smoke_control, organisation, expected, design } of study.trial_designs) {
    const row = resultOf({
      ...building,
      sprinklers: sprinklers ? 'full' : 'none',
      detection,
      warning,
      smoke_control,
      organisation,
    });
    expectSame(expected.erl, row.erl);
    expectSame(expected.erl_p05, row.erl_p05);
    expectSame(design.erl, row.design_erl);
    expect([expected.verdict, design.verdict]).toEqual([row.verdict, row.design_verdict]);
  }
});

it('varies one choice at a time', () => {
  const option = (name) => study.variations.find((row) => row.option === name);

  expectSame(option('one_stair').design.erl, resultOf({ ...building, stairs: 1 }).design_erl);
  expectSame(option('no_drills').expected.erl, resultOf({ ...building, instructions_followed: false }).erl);
  expect(option('every_year').expected.erl).toBeLessThan(option('every_two_years').expected.erl);
  expect(option('every_two_years').expected.erl).toBeLessThan(option('never').expected.erl);
  expect(option('stay_put').caution).toMatch(/burning wall/);
  const clad = resultOf({ ...building, wall: 'highly_combustible' });
  expectSame(option('highly_combustible').ten_or_more_per_year, clad.ten_or_more_per_year);
  expectSame(option('open').expected.erl, resultOf({ ...building, stair_protection: 'open' }).erl);
});

it("gives the loss of every landing from the fire's floor up, for each stair fire that can happen", () => {
  const clear = designOf({ ...tower, hazard_at_exit: false, aset_stair_s: 333 }, engine);
  const atExit = study.stair_landings.filter(({ fire }) => fire === 'fire_at_exit');

  expect(atExit.map(({ floor }) => floor)).toEqual([...Array(20).keys()]);
  // Smoke fills a stair from the top.
  expect(atExit[19].lost_s).toBeLessThan(atExit[0].lost_s);
  expect(stairLandings(clear, largeFireRows(clear))).toEqual(
    Array.from({ length: 11 }, (_, above) => ({ fire: 'doors_open', floor: 9 + above, lost_s: 333 })),
  );
});

describe('time', () => {
  it('places the building on its curve, inside nested bands', () => {
    const { curves, today } = study.time;

    expect(today).toMatchObject({ year: 4, erl: study.result.erl });
    expect(curves.erl.find(({ year }) => year === 4).point).toBe(study.result.erl);
    expectSame(curves.erl[0].median, sampledBand(designOf(tower, engine), 'expected').erl_p50);
    for (const { point, bands } of Object.values(curves).flat()) {
      const ends = [...bands.map(({ low }) => low).reverse(), ...bands.map(({ high }) => high)];
      expect(ends).toEqual(ends.toSorted((first, second) => first - second));
      expect(point >= ends[0] && point <= ends[7]).toBe(true);
    }
    expect(curves.erl_wear_only[0].variation_coefficient).toBe(0);
    expect(curves.erl_wear_only[20].variation_coefficient).toBeGreaterThan(0.001);
  });

  it('places a building that is long overdue on the curve of neglect, above the recovery', () => {
    const overdue = resultOf({ ...tower, years_since_maintenance: 8 });

    const { point, point_under_neglect } = study.time.curves.erl.find(({ year }) => year === 8);

    expectSame(point_under_neglect, overdue.erl);
    expect(point).toBeLessThan(point_under_neglect);
  });

  it('stays flat with no active system', () => {
    const bare = { ...tower, sprinklers: 'none', detection: false, warning: false, smoke_control: false };

    const [time, result] = roundedCopy([riskOverTime(designOf(bare, engine), 30), resultOf(bare)]);

    expect(time.curves.erl.at(-1).year).toBe(30);
    expect(new Set(time.curves.erl.map(({ point }) => point))).toEqual(new Set([result.erl]));
    expect(result.maintenance_year).toBeUndefined();
  });
});

describe('uncertainty', () => {
  const fixedAt = (values) =>
    Object.fromEntries(
      engine.uncertain.map(({ name, point }) => [name, { kind: 'normal', mean: values[name] ?? point, deviation: 0 }]),
    );

  it("bands the F-N curve with each world's own branch probabilities", () => {
    const world = { door_fails: 0.45, exit_blocked: 0.1, nobody_raises_alarm: 0.9, deficient_training: 0.5 };
    const row = { ...measured, stairs: 1, buildings: 2, dwellings: 320 };
    const there = resultOf(row, engineWith({ samples: 100, parameters: world }));

    const { expected, design } = uncertaintyFor(row, { distributions: fixedAt(world) });

    for (const { n, f_p05 } of design.fn) expectSame(f_p05, there.design_fn[n - 1]);
    for (const { n, f_p95 } of expected.fn.slice(0, 8)) expectSame(f_p95, there.fn[n - 1]);
    // The band is not sampled at these.
    for (const n of [71, 94]) expectSame(expected.fn[n - 1].f_p05, there.fn[n - 1]);
  });

  it('widens the F-N band where the stair and the wall take over', () => {
    const [one, fifty] = [0, 49].map((more) => study.uncertainty.expected.fn[more]);

    expect(fifty.f_p95 / fifty.f_p05).toBeGreaterThan((3 * one.f_p95) / one.f_p05);
  });

  it("ends a tornado's bar at the ERL with that parameter changed", () => {
    const door = study.uncertainty.design.sensitivity.find(({ input }) => input === 'door_fails');

    const there = resultOf(building, engineWith({ samples: 100, parameters: { door_fails: door.input_p95 } }));

    expectSame(door.erl_at_input_p95, there.design_erl);
  });

  it('gives exactly nothing for an input that cannot matter', () => {
    const { sensitivity } = uncertaintyFor({ ...tower, sprinklers: 'none' }).expected;

    const standards = sensitivity.find(({ input }) => input === 'not_obeying_standards');

    expect(standards).toMatchObject({ relative_sensitivity: 0, sobol_first_order: 0, sobol_total: 0 });
  });

  it('finds the Sobol indices of a product of two factors', () => {
    const distributions = {
      ...fixedAt({}),
      ignition_factor: { kind: 'uniform', low: 0, high: 2 },
      lethality_factor: { kind: 'uniform', low: 0.5, high: 1.5 },
    };

    const { sensitivity } = uncertaintyFor(measured, {
      distributions,
      samples: 1000,
      parameters: { fills_room: 0, combustible_runaway: 0, highly_combustible_runaway: 0 },
    }).expected;

    // The variances are 1/3 and 1/12, and the product's is 4/9.
    const [ignition, lethality, fixed] = sensitivity;
    expect(ignition.sobol_first_order).toBeCloseTo(0.75, 1);
    expect(lethality.sobol_total).toBeCloseTo(0.25, 1);
    expect(ignition.relative_sensitivity).toBe(1);
    expect(fixed).toMatchObject({ sobol_total: 0, relative_sensitivity: null });
  });

  it('gives the relative sensitivity that sampling one input alone gives', () => {
    const { door_fails: _, ...distributions } = fixedAt({});

    const [door] = uncertaintyFor(measured, { distributions }).expected.sensitivity;

    expectSame(door.relative_sensitivity, door.relative_sensitivity_all_varied);
  });
});

it('judges each criterion alone, and the worse of the chosen two is the verdict', () => {
  const order = ['broadly_acceptable', 'alarp', 'intolerable'];
  const worst = ({ criteria }, basis, key) =>
    order[Math.max(...criteria.filter(({ chosen }) => chosen).map((row) => order.indexOf(row[basis][key])))];
  const individual = { label: 'Ours', upper_per_year: 1.5 * study.result.erl };

  const own = quickStudy({ building }, { criteria: { individual, societal: 'netherlands' } });

  expect(own.criteria.map(({ criterion }) => criterion)).toEqual([
    'pd7974',
    'abcb',
    'own',
    'uk_hse_disasters',
    'uk_hse',
    'hong_kong',
    'netherlands',
  ]);
  expect(own.criteria[2].expected).toEqual({ verdict: 'alarp', verdict_p95: 'intolerable' });
  expect(own.criteria[6].expected.verdict).toBe('broadly_acceptable');
  for (const judged of [study, own]) {
    expect(worst(judged, 'expected', 'verdict')).toBe(judged.result.verdict);
    expect(worst(judged, 'expected', 'verdict_p95')).toBe(judged.result.verdict_p95);
    expect(worst(judged, 'design', 'verdict')).toBe(judged.result.design_verdict);
  }
});

it('gives Poisson intervals, the inspection, and every measure with its band', () => {
  const counts = [{ name: 'Fires', count: 10, years: 2, compare_with: 'fires' }];
  const costs = { willingness_to_pay: 1e7, measures: { electrical_repairs: { per_building: 1000 } } };

  const inspected = quickStudy(
    { building: { ...tower, findings: { p23: true, p24: true, p32: true } }, counts },
    { costs },
  );

  // The exact 95% limits for a count of 10 are 4.7954 and 18.390.
  expect(inspected.counts[0].rate_low_per_year).toBeCloseTo(2.3977, 3);
  expect(inspected.counts[0].rate_high_per_year).toBeCloseTo(9.195, 2);
  expect(inspected.counts[0].model_within_interval).toBe(false);
  expect(inspected.inspection.possibility).toBeCloseTo(0.75, 2);
  const [repairs] = inspected.measures;
  expect(inspected.measures).toHaveLength(13);
  expect(repairs).toMatchObject({
    measure: 'electrical_repairs',
    cost: 1000,
    j_value: inspected.result.best_measure_j_value,
  });
  expectSame(
    repairs.deaths_averted_per_year_p95 / repairs.deaths_averted_per_year,
    sampledBand(designOf(inspected.input.building, engine), 'expected').erl_p95 / inspected.result.erl,
  );
});
