import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { roundedCopy } from '../../../core/common/rounding.ts';
import { designOf } from '../../../core/study/design.ts';
import { compareDesigns } from '../../../core/study/verification/compare.ts';
import { differencesBetween } from '../../../core/study/verification/likeness.ts';
import { verify as verifyDesigns } from '../../../core/study/verification/verify.ts';
import { engineWith } from '../building/support.ts';
import { expectSame, tower } from './support.ts';

const usualEngine = engineWith({ samples: 100 });

function verify(changes, referenceChanges = {}, engine = usualEngine) {
  const [proposed, reference] = [changes, referenceChanges].map((own) => designOf({ ...tower, ...own }, engine));
  const verification = roundedCopy(verifyDesigns(proposed, reference));
  const checks = Object.fromEntries(verification.scenarios.map((check) => [check.scenario, check]));
  return { ...verification, checks, proposed };
}

it('passes a design against itself, and never robustly', () => {
  const { passes, scenarios } = verify({});

  expect(passes).toBe(true);
  expect(scenarios).toHaveLength(10);
  for (const check of scenarios) {
    expect(check).toMatchObject({ passes_robustly: false, reason: 'Passes: the two designs have the same risk.' });
  }
});

it('fails a single stair when a fire blocks it, and says why', () => {
  const { passes, checks, proposed } = verify({ stairs: 1 });

  expect(passes).toBe(false);
  expect(checks.blocked_exit).toMatchObject({ passes: false, decided_on: 'design', share_of_worlds_no_worse: 0 });
  expect(checks.blocked_exit.reason).toMatch(
    /^Fails: .* times the reference's\. Its layout .* single stair, raise the risk\.$/,
  );
  expect(checks.blocked_exit.proposed_times.rset_stair_s).toBe(1200);
  expect(checks.blocked_exit.reference_times.rset_stair_s).toBeNull();
  // The whole floor dies whenever a fire grows and the sprinklers fail.
  const sprinklersFail = 1 - usualEngine.defences.of(proposed.protection).sets[1];
  const fatalFires = proposed.subjects.design.firesPerYear * 0.35 * sprinklersFail;
  expectSame(checks.blocked_exit.proposed.design.erl, fatalFires / tower.storeys);
});

it('passes sprinklers robustly, except where they cannot act', () => {
  const { passes, passes_robustly, checks } = verify({}, { sprinklers: 'none' });

  expect([passes, passes_robustly]).toEqual([true, false]);
  expect(checks.challenging_fire.reason).toMatch(/^Passes robustly: .* Its fire systems.* lower the risk/);
  expect(checks.robustness_sprinklers.proposed).toEqual(checks.robustness_sprinklers.reference);
  expect(checks.smouldering_fire.proposed).toEqual(checks.smouldering_fire.reference);
});

it('lets the expected basis break a tie, so that a smouldering fire needs detection', () => {
  const { checks } = verify({ detection: false });

  expect(checks.smouldering_fire).toMatchObject({ passes: false, decided_on: 'expected' });
  expect(checks.robustness_detection.passes).toBe(true);
});

it('counts partial sprinklers in the stair and not in the flat', () => {
  const { checks } = verify({ sprinklers: 'partial', stairs: 1 }, { stairs: 1 });

  expect(checks.blocked_exit.proposed).toEqual(checks.blocked_exit.reference);
  expect(checks.challenging_fire.proposed).toEqual(checks.robustness_sprinklers.reference);
});

it('gives the ordinary risk when the verification fire is the ordinary one', () => {
  const parameters = { verification_growth_kw_s2: 0.0117, starts_in_corridor: 0, concealed: 0 };
  const onFireFloor = { fills_room: 0, combustible_runaway: 0, highly_combustible_runaway: 0 };
  const engine = engineWith({ samples: 100, parameters: { ...parameters, ...onFireFloor } });
  // Measured rooms are the same on both bases.
  const rooms = { flat_area_m2: 68 };

  const { checks, cautions } = verify(rooms, { ...rooms, warning: undefined }, engine);

  for (const basis of ['expected', 'design']) {
    expect(checks.internal_surfaces.proposed[basis]).toEqual(checks.all_fires.proposed[basis]);
  }
  expect(cautions).toEqual([expect.stringMatching(/reference leaves open its warning/)]);
});

it('warns of a field that only one design gives', () => {
  const { passes, cautions } = verify({ years_since_maintenance: 5, name: 'Proposed' });

  expect(passes).toBe(false);
  expect(cautions).toEqual([expect.stringMatching(/^The reference does not give years_since_maintenance,/)]);
});

describe('a reference that is unlike the design', () => {
  it('passes nothing, although the figures favour the design', () => {
    const low = { storeys: 6, dwellings: 48, sprinklers: 'none' };

    const { passes, finding, checks, scenarios, cautions } = verify({ storeys: 50, dwellings: 400 }, low);

    expect([passes, finding]).toEqual([false, 'unlike_reference']);
    expect(checks.all_fires.proposed.design.erl).toBeLessThan(checks.all_fires.reference.design.erl);
    for (const check of scenarios) expect(check).toMatchObject({ passes: false, passes_robustly: false });
    expect(cautions[0]).toMatch(/differ in storeys \(50 against 6\), floor area .* and residents/);
  });

  it.each([
    [{ storeys: 21 }, ['storeys']],
    [{ floor_area_m2: 20_000 }, ['floor_area_m2']],
    [{ occupants: 600 }, ['occupants']],
    [{ aged_65_share: 0.9 }, ['frailty']],
    [{ deprivation: 1 }, ['deprivation']],
    [{ response_time_min: 30 }, ['response_time_min']],
    [{ dwellings: 163 }, []],
    [{ dwellings: 320, buildings: 2 }, []],
  ])('is told by %o', (changes, quantities) => {
    const [proposed, reference] = [tower, { ...tower, ...changes }].map((fields) => designOf(fields, usualEngine));

    expect(differencesBetween(proposed, reference).map(({ quantity }) => quantity)).toEqual(quantities);
  });
});

it('does not distinguish a small difference, whichever way it goes', () => {
  const [longer, shorter] = [21, 19].map((corridor_length_m) =>
    verify({ corridor_length_m }, { corridor_length_m: 20 }),
  );

  expect([longer.finding, shorter.finding]).toEqual(['not_distinguishable', 'not_distinguishable']);
  expect([longer.passes, shorter.passes]).toEqual([false, true]);
  expect(longer.checks.all_fires.reason).toMatch(/^Not distinguishable: .*% above the reference's\.$/);
});

it('fails a burning wall, although the design basis stops at the fire floor and favours the design', () => {
  const { finding, checks } = verify({ wall: 'highly_combustible' }, { wall: 'non_combustible', sprinklers: 'none' });

  expect(finding).toBe('fails');
  expect(checks.all_fires).toMatchObject({ passes: false, decided_on: 'expected' });
  expect(checks.all_fires.reason).toMatch(/Its wall .* raise the risk\. The bases disagree: on the design basis/);
});

it('warns of a reference that is itself intolerable', () => {
  const clad = { wall: 'highly_combustible', stairs: 1, sprinklers: 'none' };

  expect(verify(clad, clad).cautions).toEqual([expect.stringMatching(/reference's own risk is intolerable/)]);
});

describe('pairs whose order is obvious', () => {
  const anyBlock = fc
    .record({
      storeys: fc.constantFrom(3, 20, 40),
      flats: fc.constantFrom(8, 20),
      stairs: fc.constantFrom(1, 2),
      sprinklers: fc.constantFrom('full', 'none'),
      detection: fc.boolean(),
      warning: fc.boolean(),
      smoke_control: fc.boolean(),
      evacuation: fc.constantFrom('full', 'stay_put'),
      wall: fc.constantFrom('non_combustible', 'highly_combustible'),
    })
    .map(({ flats, ...block }) => ({ ...block, dwellings: flats * block.storeys }));
  const overAllFires = (block, ours, theirs) =>
    compareDesigns(designOf({ ...block, ...ours }, usualEngine), designOf({ ...block, ...theirs }, usualEngine));

  it.each([
    [{ corridor_length_m: 100 }, { corridor_length_m: 20 }],
    [{ travel_distance_m: 40 }, { travel_distance_m: 6 }],
    [{ stairs: 1 }, { stairs: 2 }],
    [{ wall: 'combustible' }, { wall: 'non_combustible' }],
    [{ wall: 'highly_combustible' }, { wall: 'combustible' }],
    [{ stair_protection: 'open' }, { stair_protection: 'enclosed' }],
    [{ stair_protection: 'enclosed' }, { stair_protection: 'pressurised' }],
    [{ hazard_at_exit: true }, { hazard_at_exit: false }],
    [{ door_closers: false }, { door_closers: true }],
    [{ sprinklers: 'none' }, { sprinklers: 'full' }],
    [{ detection: false }, { detection: true }],
  ])('fails %o against %o, and never the other way round', (worse, better) => {
    const check = (block) => {
      expect(overAllFires(block, worse, better)).toMatchObject({ passes: false, finding: 'fails' });
      expect(overAllFires(block, better, worse).passes).toBe(true);
    };
    fc.assert(fc.property(anyBlock, check), { numRuns: 8, seed: 1 });
  });

  it('never fails a shorter corridor, in any scenario', () => {
    const check = (block) => {
      expect(verify({ ...block, corridor_length_m: 12 }, { ...block, corridor_length_m: 20 }).passes).toBe(true);
    };
    fc.assert(fc.property(anyBlock, check), { numRuns: 2, seed: 1 });
  });
});
