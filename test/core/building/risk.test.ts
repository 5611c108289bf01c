import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assessRow } from '../../../core/building/assess-row.ts';
import { deathsPerYear, routeDeaths, totalOf } from '../../../core/building/risk.ts';
import { subjectOf } from '../../../core/building/subject.ts';
import { sum } from '../../../core/common/numbers.ts';
import { DISASTER_SHARE, disasterShare, homeFireFigures, OBSERVED } from '../../../tools/fit/home-fires.ts';
import { riseOverThesisErls, SINGLE_SYSTEM_RISES } from '../../../tools/fit/thesis.ts';
import { anyBuilding, assess, block, engine, engineWith } from './support.ts';

const ROUNDING = 1 + 1e-9;

describe('for any building', () => {
  it('F(N) never rises, and sums to deaths a year on both bases', () => {
    fc.assert(
      fc.property(anyBuilding, (input) => {
        const { fn, design_fn, deaths_per_year, design_erl, occupants } = assess(input).result;

        expect(sum(fn) / deaths_per_year).toBeCloseTo(1, 7);
        expect(sum(design_fn)).toBeCloseTo(design_erl * occupants, 10);
        for (const curve of [fn, design_fn]) {
          for (let index = 1; index < curve.length; index++)
            expect(curve[index]).toBeLessThanOrEqual(curve[index - 1] * ROUNDING);
        }
      }),
    );
  });

  it.each([
    ['sprinklers', 'none', 'partial'],
    ['sprinklers', 'partial', 'full'],
    ['detection', false, true],
    ['warning', false, true],
    ['smoke_control', false, true],
    ['door_closers', false, true],
    ['stairs', 1, 2],
    ['organisation', 'low', 'middle'],
    ['organisation', 'middle', 'high'],
  ])('%s from %s to %s never raises risk', (field, worse, better) => {
    fc.assert(
      fc.property(anyBuilding, (input) => {
        const before = assess({ ...input, [field]: worse }).result;
        const after = assess({ ...input, [field]: better }).result;

        for (const figure of ['erl', 'erl_p95', 'design_erl', 'design_erl_without_hoe'])
          expect(after[figure]).toBeLessThanOrEqual(before[figure] * ROUNDING);
      }),
    );
  });

  it('a what-if of the systems alone, which takes a short cut, gives what the routes do', () => {
    const chance = fc.double({ min: 0, max: 1, noNaN: true });
    const systems = fc.record({ flatSprinklers: chance, detection: chance, warning: chance, smokeControl: chance });
    fc.assert(
      fc.property(anyBuilding, systems, fc.nat(3), (input, changes, wear) => {
        const subject = subjectOf(input, engine);
        const protection = { ...subject.protection, ...changes, corridorSprinklers: 1, wear };

        expect(deathsPerYear(subject, protection) / totalOf(routeDeaths(subject, protection))).toBeCloseTo(1, 8);
      }),
    );
  });

  it('errors never lower risk, and the band holds the point value', () => {
    fc.assert(
      fc.property(anyBuilding, (input) => {
        const { erl, erl_p05, erl_p95, design_erl, design_erl_without_hoe } = assess(input).result;

        expect(design_erl_without_hoe).toBeLessThanOrEqual(design_erl * ROUNDING);
        expect(erl_p05).toBeLessThan(erl);
        expect(erl_p95).toBeGreaterThan(erl);
      }),
    );
  });
});

describe('the design basis, by hand', () => {
  const bare = {
    storeys: 5,
    dwellings: 20,
    occupants: 60,
    stairs: 2,
    sprinklers: 'none',
    detection: false,
    warning: false,
    smoke_control: false,
  };
  const flatFiresOnly = engineWith({ parameters: { starts_in_corridor: 0, door_fails: 1 } });
  const deathsPerFire = (input) => {
    const { design_erl_without_hoe, occupants, fires_per_year } = assess({ ...bare, ...input }, flatFiresOnly).result;
    return (design_erl_without_hoe * occupants) / fires_per_year;
  };
  const never = { aset_flat_s: 7200, aset_corridor_s: 7200, aset_stair_s: 7200 };

  it('kills a zone when RSET exceeds ASET, and nobody otherwise', () => {
    expect(deathsPerFire(never)).toBe(0);
    expect(deathsPerFire({ ...never, aset_flat_s: 50 })).toBeCloseTo(0.35 * 3, 10);
    expect(deathsPerFire({ ...never, aset_corridor_s: 50 })).toBeCloseTo(0.35 * 9, 10);
  });

  it('kills nobody under working sprinklers, and partial ones leave the flats unprotected', () => {
    expect(deathsPerFire({ ...never, aset_flat_s: 50, sprinklers: 'full' })).toBeCloseTo(0.35 * 0.05 * 3, 10);
    expect(deathsPerFire({ ...never, aset_flat_s: 50, sprinklers: 'partial' })).toBeCloseTo(0.35 * 3, 10);
  });

  it('leaves a floor waiting for rescue when its only stair is blocked', () => {
    expect(deathsPerFire({ ...never, aset_corridor_s: 1100 })).toBe(0);
    expect(deathsPerFire({ ...never, aset_corridor_s: 1100, stairs: 1 })).toBeCloseTo(0.35 * 0.2 * 9, 10);
  });

  it('needs a trigger for the warning', () => {
    const warned = 0.9 * (1 - 0.48);
    expect(deathsPerFire({ ...never, aset_corridor_s: 500, warning: true })).toBeCloseTo(0.35 * (1 - warned) * 9, 10);
  });
});

it('the fitted parameters still give the figures that they were fitted to', () => {
  const figures = homeFireFigures(engine);
  for (const [name, observed] of Object.entries(OBSERVED)) expect(figures[name] / observed).toBeCloseTo(1, 2);
  expect(disasterShare(engine) / DISASTER_SHARE).toBeCloseTo(1, 2);
  for (const [system, rise] of Object.entries(SINGLE_SYSTEM_RISES))
    expect(riseOverThesisErls(system, engine) / rise).toBeCloseTo(1, 2);
});

it('an unknown system counts by the share of buildings that have one', () => {
  const [unknown, fitted, absent] = [undefined, true, false].map(
    (detection) => assess({ ...block, detection }).result.erl,
  );

  expect(unknown / (0.85 * fitted + 0.15 * absent)).toBeCloseTo(1, 10);
});

it('an estate is its buildings together, and is judged as one of them', () => {
  const one = assess(block).result;
  const estate = assess({ ...block, dwellings: 4 * block.dwellings, buildings: 4 }).result;

  expect(estate.deaths_per_year / one.deaths_per_year).toBeCloseTo(4, 10);
  expect(estate.erl / one.erl).toBeCloseTo(1, 10);
  expect(estate.fn[0] / one.fn[0]).toBeCloseTo(1, 10);
});

it('a measured corridor moves the result by however little it differs', () => {
  const [short, long] = [30, 30.5].map((corridor_length_m) => assess({ ...block, corridor_length_m }).result.erl);

  expect(short).not.toBe(long);
  expect(short / long).toBeCloseTo(1, 1);
});

it("a building's result does not depend on its neighbours, and a bad row does not stop them", () => {
  const inputs = [...fc.sample(anyBuilding, 20), { storeys: 4 }, block];
  const fresh = engineWith();

  const outcomes = inputs.map((input) => assessRow(input, fresh));

  expect(outcomes[20].message).toMatch(/no size/);
  for (const index of [21, 7, 0]) expect(outcomes[index].columns).toEqual(assess(inputs[index]).columns);
});
