import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createElectricalModel } from '../../../../core/building/electrical.ts';
import { findingPlaces } from '../../../../core/models/inspection/findings.ts';
import { inspect } from '../../../../core/models/inspection/inspect.ts';
import { drawChain } from '../../../../core/report/methods/inspection.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';

const settings = resolveSettings();
const places = findingPlaces(settings).map(({ place }) => place);
const answered = (list: string[], answer: boolean) => Object.fromEntries(list.map((place) => [place, answer]));
const clean = answered(places, false);
const anyAnswers = fc.dictionary(fc.constantFrom(...places), fc.boolean(), { maxKeys: 33, size: 'medium' });
const assess = createElectricalModel(settings);
const possibilityOf = (faults: string[]) =>
  assess({ findings: { ...clean, ...answered(faults, true) } }, 1).columns.electrical_possibility;
const withNet = (net: unknown) =>
  resolveSettings({ electrical: { net: { file: 'net.json', text: JSON.stringify(net) } } });

describe('an inspection', () => {
  test('reports what is unanswered, and what could hide there', () => {
    const { p25: _skipped, ...others } = clean;
    expect(inspect({ findings: others })).toMatchObject({
      answered: 32,
      unanswered: ['p25'],
      possibility: 0.09375,
      possibility_if_unanswered_found: 0.5625,
    });
  });

  test('gives the chain through both inputs of a rule', () => {
    const { chain } = inspect({ findings: { p03: true, p07: true, p46: true } });
    expect(chain.map(({ place, rule }) => rule ?? place).join(' ')).toBe('p03 R3 p07 R7 R6 R38 R42 R45 R59 R60');
    expect(chain[4].from).toEqual(['p06', 'p08']);
  });

  test('plans two equal faults before a lesser one, though the first alone changes nothing', () => {
    const { repair_plan } = inspect({ findings: answered(['p01', 'p31', 'p44'], true) });
    expect(repair_plan.map(({ possibility_after }) => possibility_after.toFixed(2))).toEqual(['0.38', '0.11', '0.09']);
    expect(repair_plan[2].place).toBe('p01');
  });

  test('plans every fault once, and no other repair would gain more at any step', () => {
    fc.assert(
      fc.property(fc.shuffledSubarray(places), (faults) => {
        const { repair_plan } = inspect({ findings: answered(faults, true) }, settings);
        let remaining = faults;
        for (const { place, possibility_after } of repair_plan) {
          const without = (repaired: string) => remaining.filter((fault) => fault !== repaired);
          expect(possibility_after).toBe(possibilityOf(without(place)));
          expect(possibility_after).toBe(Math.min(...remaining.map((fault) => possibilityOf(without(fault)))));
          remaining = without(place);
        }
        expect([repair_plan.length, remaining.length]).toEqual([faults.length, 0]);
      }),
      { numRuns: 30 },
    );
  });

  test('refuses a place that is not a question', () => {
    expect(() => inspect({ findings: { p60: true } })).toThrow(/"p60" is not a question/);
  });
});

describe("a user's net", () => {
  const net = {
    goal: 'fire',
    places: [{ id: 'constructor', label: '<script>', question: 'Is it damp?' }, { id: 'fire' }],
    rules: [{ id: 'toString', inputs: { constructor: 1 }, outputs: { fire: 0.6 } }],
    afdd: { toString: 0.9 },
  };

  test('brings its own questions, and its labels stay text', () => {
    const result = inspect({ findings: { constructor: true } }, withNet(net));
    expect(result.possibility).toBe(0.6);
    expect(inspect({ findings: {} }, withNet(net)).unanswered).toEqual(['constructor']);
    expect(findingPlaces(withNet(net))).toEqual([{ place: 'constructor', label: '<script>' }]);
    expect(drawChain(result)).toContain('&lt;script&gt;');
  });

  test('cannot make a measure raise the ignition frequency', () => {
    const result = createElectricalModel(withNet(net))({ findings: { constructor: true } }, 1);
    expect(result.factorWithAfdd).toBe(result.ignitionFactor);
  });

  test('may be only a list of rules over the built-in places', () => {
    const rules = [{ id: 'R1', inputs: { p01: 1 }, outputs: { p60: 0.4 } }];
    expect(inspect({ findings: { p01: true }, afdd: true }, withNet(rules)).possibility).toBe(0.4);
  });

  test.each([
    [{ afdd: { R9: 0 } }, /net.json: afdd names R9/],
    [{ places: [{ id: 'constructor' }, { id: 'fire' }] }, /no place has a question/],
    [{ format_version: 2 }, /reads format_version 1/],
  ])('is refused with its cause: %j', (change, message) => {
    expect(() => findingPlaces(withNet({ ...net, ...change }))).toThrow(message);
  });
});

describe("a building's ignition factor", () => {
  const unchanged = { ignitionFactor: 1, factorAfterRepairs: 1, factorWithAfdd: 1, factorAfterBoth: 1 };

  test('is 1 without an inspection, or with the link off', () => {
    expect(assess({}, 10)).toEqual({ ...unchanged, columns: {} });
    expect(assess({ findings: {}, afdd: true }, 10)).toMatchObject(unchanged);
    const unlinked = createElectricalModel(resolveSettings({ electrical: { link_to_ignition: false } }));
    expect(unlinked({ findings: { p33: true } }, 10)).toMatchObject({
      ...unchanged,
      columns: { electrical_possibility: 1, electrical_factor: 1 },
    });
  });

  test('is 1 - e + e x possibility / 0.25, before and after each measure', () => {
    const factor = (possibility: number) => expect.closeTo(0.87 + (0.13 * possibility) / 0.25, 12);
    const findings = { ...clean, p25: true };
    expect(assess({ findings }, 10)).toMatchObject({
      ignitionFactor: factor(0.5625),
      factorAfterRepairs: factor(0.09375),
      factorWithAfdd: factor(0.140625),
      factorAfterBoth: factor(0.09375),
      columns: { electrical_unanswered: 0, electrical_first_repair: 'p25: Replace the broken conductors' },
    });
    expect(assess({ findings, afdd: true }, 10).ignitionFactor).toEqual(factor(0.140625));
  });

  test('earns credit only for the questions answered, and a fault counts in full', () => {
    const credit = (findings: Record<string, boolean>) => 1 - assess({ findings }, 10).ignitionFactor;
    expect(credit({ p01: false })).toBeCloseTo(credit(clean) / 33, 12);
    expect(credit({ p32: true })).toBe(credit({ ...clean, p32: true }));
  });

  test('agrees with the inspection alone, whatever the order of answers, and no measure raises it', () => {
    fc.assert(
      fc.property(anyAnswers, fc.boolean(), (findings, afdd) => {
        const result = assess({ findings: Object.fromEntries(Object.entries(findings).reverse()), afdd }, 10);
        const alone = inspect({ findings, afdd }, settings);
        expect(result.ignitionFactor).toBe(alone.ignition_factor);
        expect(result.columns.electrical_first_repair?.slice(0, 3)).toBe(alone.repair_plan[0]?.place);
        expect(Math.max(result.factorAfterRepairs, result.factorWithAfdd)).toBeLessThanOrEqual(result.ignitionFactor);
        expect(result.factorAfterBoth).toBeLessThanOrEqual(Math.min(result.factorAfterRepairs, result.factorWithAfdd));
      }),
    );
  });
});
