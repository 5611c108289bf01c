// Pairs of buildings whose order any fire officer would know.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { deathsPerYear } from '../../../core/building/risk.ts';
import { subjectOf } from '../../../core/building/subject.ts';
import { sum } from '../../../core/common/numbers.ts';
import { GRENFELL_LIKE } from '../../../tools/fit/home-fires.ts';
import { anyBuilding, assess, engine, engineWith } from './support.ts';

const ROUNDING = 1 + 1e-9;
const RUNS = { numRuns: 300 };

function erl(input, using = engine) {
  const subject = subjectOf(input, using);
  return deathsPerYear(subject) / subject.plan.building.occupants;
}
const within = (min, max) => fc.double({ min, max, noNaN: true }).map((value) => Math.round(1000 * value) / 1000);
const steps = (from, to) => fc.integer({ min: 0, max: 1000 }).map((step) => from * (to / from) ** (step / 1000));
const rising = (values) => fc.tuple(values, values).map((pair) => pair.toSorted((first, second) => first - second));
const masonry = { ...GRENFELL_LIKE, wall: 'non_combustible' };
const noSystems = { sprinklers: 'none', detection: false, warning: false, smoke_control: false, door_closers: false };

describe('risk never falls with', () => {
  it.each([
    ['corridor_length_m', within(2, 300)],
    ['travel_distance_m', within(0, 300)],
    ['years_since_maintenance', within(0, 200)],
    ['aged_65_share', within(0, 1)],
    ['mobility_impaired_share', within(0, 1)],
    ['deprivation', within(0, 1)],
    ['response_time_min', within(0.5, 60)],
    ['wall_share', within(0, 1)],
  ])('a larger %s', (field, values) => {
    fc.assert(
      fc.property(anyBuilding, rising(values), (input, [less, more]) => {
        expect(erl({ ...input, [field]: less })).toBeLessThanOrEqual(erl({ ...input, [field]: more }) * ROUNDING);
      }),
      RUNS,
    );
  });

  it.each([
    ['wall', 'non_combustible', 'combustible'],
    ['wall', 'combustible', 'highly_combustible'],
    ['wall', 'render', 'acm'],
    ['access', 'open_deck', 'corridor'],
    ['access', 'corridor', 'stair'],
    ['stair_protection', 'pressurised', 'enclosed'],
    ['stair_protection', 'enclosed', 'open'],
    ['hazard_at_exit', false, true],
    ['stairs', 3, 2],
    ['instructions_followed', true, false],
    ['test_records', true, false],
    ['maintenance_adequate', undefined, false],
  ])('%s from %s to %s', (field, better, worse) => {
    fc.assert(
      fc.property(anyBuilding, (input) => {
        expect(erl({ ...input, [field]: better })).toBeLessThanOrEqual(erl({ ...input, [field]: worse }) * ROUNDING);
      }),
      RUNS,
    );
  });

  it('more people in the same flats', () => {
    fc.assert(
      fc.property(anyBuilding, rising(steps(1, 10)), (input, households) => {
        const [roomy, crowded] = households.map((household) =>
          erl({ ...input, occupants: household * input.dwellings }),
        );
        expect(roomy).toBeLessThanOrEqual(crowded * ROUNDING);
      }),
      RUNS,
    );
  });

  it('the same people in less space', () => {
    fc.assert(
      fc.property(anyBuilding, rising(steps(13, 400)), (input, areas) => {
        const [crowded, roomy] = areas.map((areaM2) => erl({ ...input, floor_area_m2: areaM2 * input.dwellings }));
        expect(roomy).toBeLessThanOrEqual(crowded * ROUNDING);
      }),
      RUNS,
    );
  });
});

it.each([
  ['with its dwellings', (input, scale) => ({ ...input, floor_area_m2: input.dwellings * 13 * scale ** 0.4 })],
  [
    'with its storeys alone',
    (input, scale) => ({
      ...input,
      dwellings: undefined,
      occupants: undefined,
      floor_area_m2: input.storeys * 40 * scale ** 0.55,
    }),
  ],
  [
    'alone',
    (input, scale) => ({
      ...input,
      dwellings: undefined,
      occupants: undefined,
      storeys: undefined,
      floor_area_m2: 30 * scale,
    }),
  ],
])('a fiftieth more area, given %s, moves the ERL by a twentieth at most', (_given, sized) => {
  fc.assert(
    fc.property(anyBuilding, steps(1, 3000), (input, scale) => {
      const building = sized(input, scale);
      const larger = { ...building, floor_area_m2: 1.02 * building.floor_area_m2 };
      expect(Math.abs(erl(larger) / erl(building) - 1)).toBeLessThanOrEqual(0.05);
    }),
    { numRuns: 2000 },
  );
});

it("the routes' deaths and curves add up to the building's, and nobody dies twice", () => {
  fc.assert(
    fc.property(anyBuilding, (input) => {
      const { routes, fn, deaths_per_year, ten_or_more_per_year, occupants } = assess(input).result;
      const all = Object.values(routes);

      expect(sum(all.map((route) => route.deaths_per_year)) / deaths_per_year).toBeCloseTo(1, 12);
      for (const route of all) expect(sum(route.fn)).toBeCloseTo(route.deaths_per_year, 10);
      for (const [more, f] of fn.entries()) expect(sum(all.map((route) => route.fn[more] ?? 0))).toBeCloseTo(f, 14);
      expect(ten_or_more_per_year).toBe(fn[9] ?? 0);
      expect(Math.max(routes.stair.fn.length, routes.wall.fn.length)).toBeLessThanOrEqual(occupants);
    }),
  );
});

describe('a tower like Grenfell', () => {
  it('must be acted on now, and has a hundred times the disasters of its masonry twin', () => {
    const [clad, twin] = [GRENFELL_LIKE, masonry].map((input) => assess(input).result);

    expect(clad).toMatchObject({ action: 'act_now', first_step: 'replace_cladding', main_route: 'wall' });
    expect(clad.fn[49]).toBeGreaterThan(100 * twin.fn[49]);
    expect(twin.routes.wall).toEqual({ events_per_year: 0, deaths_per_year: 0, fn: [] });
  });

  it('is safer with a second stair, and less safe than a low block', () => {
    expect(erl(masonry)).toBeGreaterThan(1.2 * erl({ ...masonry, stairs: 2 }));
    expect(erl(masonry)).toBeGreaterThan(1.2 * erl({ ...masonry, storeys: 3, dwellings: 12 }));
  });

  it('is safer staying put in masonry, and leaving when the wall burns', () => {
    expect(erl(masonry)).toBeLessThan(erl({ ...masonry, evacuation: 'full' }));
    expect(erl(GRENFELL_LIKE)).toBeGreaterThan(erl({ ...GRENFELL_LIKE, evacuation: 'full' }));
  });

  it('is the same on the design basis whatever its wall and residents', () => {
    const frail = { ...GRENFELL_LIKE, aged_65_share: 1, deprivation: 1, response_time_min: 30, hazard_at_exit: true };

    expect(assess(frail).result.design_fn).toEqual(assess(masonry).result.design_fn);
  });
});

it('bedsits with no systems are far worse than roomy flats, and burn as often', () => {
  const bedsits = assess({
    storeys: 5,
    dwellings: 80,
    floor_area_m2: 1600,
    occupants: 320,
    stairs: 1,
    ...noSystems,
  }).result;
  const roomy = assess({
    storeys: 5,
    dwellings: 80,
    floor_area_m2: 9600,
    stairs: 2,
    sprinklers: 'none',
    detection: true,
    warning: true,
  }).result;

  expect(bedsits.erl).toBeGreaterThan(2 * roomy.erl);
  expect(bedsits.fires_per_year).toBe(roomy.fires_per_year);
});

it('a one-stair tower with no sprinklers is far worse than a bungalow, which takes the house curve', () => {
  const bungalow = { storeys: 1, dwellings: 1, sprinklers: 'none' };
  const asHouse = engineWith({ ignition: { category: 'house' } });

  expect(erl({ storeys: 80, dwellings: 480, stairs: 1, sprinklers: 'none' })).toBeGreaterThan(4 * erl(bungalow));
  expect(erl(bungalow)).toBe(erl(bungalow, asHouse));
});

it('a large, sound tower is not intolerable for its head count', () => {
  const tower = {
    storeys: 45,
    dwellings: 900,
    stairs: 2,
    sprinklers: 'none',
    detection: true,
    warning: true,
    wall: 'non_combustible',
  };

  expect(assess(tower).result.verdict).toBe('alarp');
  expect(assess(tower, engineWith({ criteria: { societal: 'uk_hse' } })).result.verdict).toBe('intolerable');
  expect(erl({ storeys: 24, dwellings: 144, stairs: 1, ...noSystems, wall: 'non_combustible' })).toBeGreaterThan(
    erl(tower),
  );
});

it('a century of neglect takes away nearly all that the systems gave', () => {
  const block = { storeys: 6, dwellings: 48, sprinklers: 'full', detection: true, warning: true };

  expect(erl({ ...block, years_since_maintenance: 100 })).toBeGreaterThan(2.5 * erl(block));
});

describe('the code history', () => {
  const block = { storeys: 5, dwellings: 25 };

  it('makes an old building likelier to lack what is unknown, and changes nothing that is known', () => {
    const known = { ...block, ...noSystems, stairs: 2, wall: 'non_combustible', stair_protection: 'enclosed' };

    expect(erl({ ...block, year_built: 1910 })).toBeGreaterThan(2 * erl({ ...block, year_built: 2015 }));
    expect(erl({ ...known, year_built: 1910 })).toBe(erl({ ...known, year_built: 2015 }));
  });

  it("is replaced by an agency's own, in which a later rule overrides an earlier", () => {
    const own = engineWith({ code_history: [{ sprinklers: 0 }, { built_from: 1990, storeys_from: 4, sprinklers: 1 }] });

    expect(erl({ ...block, year_built: 1990 }, own)).toBe(erl({ ...block, sprinklers: 'full' }, own));
    expect(erl({ ...block, year_built: 1989 }, own)).toBeGreaterThan(5 * erl({ ...block, year_built: 1990 }, own));
    expect(() => engineWith({ code_history: [{ built_from: 2000, built_to: 1990 }] })).toThrow(/built_from is after/);
  });

  it('yields to a share that the user has set', () => {
    const all = engineWith({ parameters: { sprinklers_share: 1 } });

    expect(erl({ ...block, year_built: 1950 }, all)).toBe(erl({ ...block, year_built: 1950, sprinklers: 'full' }, all));
  });
});
