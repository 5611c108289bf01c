import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { protectionOf } from '../../../core/building/likelihood/protection.ts';
import { toStateChances } from '../../../core/building/likelihood/subsets.ts';
import { STATE_BIT, SYSTEM_SETS } from '../../../core/building/scenarios.ts';
import { jointDistribution } from '../../../core/methods/bayes/inference.ts';
import { assess, block, engine, engineWith } from './support.ts';

const allSystems = { sprinklers: 'full', detection: true, warning: true, smoke_control: true };
const chancesOf = (given, using = engine) =>
  using.defences
    .of(
      protectionOf(
        { ...allSystems, ...given },
        { sprinklers: 0, door_closers: 0.5 },
        1,
        using.hoe,
        using.settings.parameters,
      ),
    )
    .sets.slice();
const detectionFails = (given, using = engine) => 1 - chancesOf(given, using)[STATE_BIT.detection];

describe('the built-in network', () => {
  it("gives Table A3's detection failures", () => {
    expect(detectionFails({})).toBeCloseTo(0.2347, 4);
    expect(detectionFails({ organisation: 'high' })).toBeCloseTo(0.1, 12);
    expect(detectionFails({ organisation: 'low' })).toBeCloseTo(0.3, 12);
  });

  it("takes the register's answers as evidence", () => {
    expect(detectionFails({ emergency_plan: false })).toBeCloseTo(0.3, 12);
    expect(detectionFails({ organisation: 'high', test_records: false })).toBeCloseTo(0.2, 12);
    expect(detectionFails({ emergency_plan: true })).toBeLessThan(0.2347);
  });

  it('makes systems fail together more often than their marginals would', () => {
    const joint = jointDistribution(engine.hoe.network, ['smoke_control', 'warning', 'detection', 'sprinklers']);
    const states = toStateChances(chancesOf({}), SYSTEM_SETS);
    const chances = chancesOf({});

    for (let state = 0; state < 16; state++) expect(states[state]).toBeCloseTo(joint[state], 12);
    expect(joint[0]).toBeGreaterThan(1.05 * [1, 2, 4, 8].reduce((product, bit) => product * (1 - chances[bit]), 1));
  });
});

describe("a user's own models", () => {
  const network = { file: 'hoe.bif', text: readFileSync('examples/settings/hoe-network.bif', 'utf8') };

  it('a network replaces the built-in one, and leaves unnamed systems to their own failures', () => {
    const own = engineWith({ hoe_network: network });

    expect(detectionFails({ organisation: 'high' }, own)).toBeCloseTo(0.05, 12);
    expect(detectionFails({}, own)).toBeCloseTo(0.7 * (0.8 * 0.05 + 0.2 * 0.15) + 0.3 * (0.8 * 0.25 + 0.2 * 0.4), 12);
    expect(detectionFails({ maintenance_adequate: false, organisation: 'high' }, own)).toBeCloseTo(0.25, 12);
    expect(1 - chancesOf({}, own)[STATE_BIT.warning]).toBeCloseTo(0.1, 12);
  });

  it('a network without systems is refused', () => {
    const text = network.text.replaceAll('sprinklers', 'a').replaceAll('detection', 'b');
    expect(() => engineWith({ hoe_network: { ...network, text } })).toThrow(/hoe.bif.*node named after a system/);
  });

  it("a fault tree's top event replaces a system's failure probability", () => {
    const text = `<opsa-mef><define-fault-tree name="t"><define-gate name="top"><or><basic-event name="a"/><basic-event name="b"/></or></define-gate>
      <define-basic-event name="a"><float value="0.1"/></define-basic-event><define-basic-event name="b"><float value="0.2"/></define-basic-event></define-fault-tree></opsa-mef>`;
    const input = { ...block, sprinklers: 'full' };

    const fromTree = assess(input, engineWith({ system_trees: { sprinklers: { file: 't.xml', text } } })).result;
    const stated = assess(input, engineWith({ parameters: { sprinklers_fail: 0.28 } })).result;

    expect(fromTree.erl / stated.erl).toBeCloseTo(1, 10);
    expect(fromTree.erl).toBeGreaterThan(assess(input).result.erl);
  });
});
