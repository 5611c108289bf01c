import { expect, it } from 'vitest';
import { roundedCopy } from '../../../core/common/rounding.ts';
import { designOf } from '../../../core/study/design.ts';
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
  const sprinklersFail = 1 - usualEngine.setChances(proposed.protection)[1];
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
