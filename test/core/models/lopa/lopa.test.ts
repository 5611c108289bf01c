import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { InputError } from '../../../../core/common/errors.ts';
import { analyseLopa } from '../../../../core/models/lopa/analyse.ts';
import { drawActionMatrix } from '../../../../core/report/methods/lopa.ts';
import { firerisk, scratchFolder } from '../../../support/cli.ts';

const example = (name: string) =>
  parse(readFileSync(new URL(`../../../../examples/lopa/${name}.yaml`, import.meta.url), 'utf8'));
const lighting = example('lighting');
const near = (value: number, digits = 12) => expect.closeTo(value, digits);
const atRate = (rate_per_year: number, rest = {}) =>
  analyseLopa({ severity: 'medium', scenarios: [{ name: 'fault', rate_per_year }], ...rest });

describe('the lighting example of Al-Rashdi, Muhamad and Rusni', () => {
  const result = analyseLopa(lighting);

  test('gives 1.26e-2 a year, and action at the next opportunity', () => {
    expect(result).toMatchObject({ frequency_per_year: near(0.0126), action: 'action_at_next_opportunity' });
    expect(result.scenarios.map((scenario) => scenario.fires_per_year)).toEqual(
      [0.0021, 0.01575, 0.02415].map((value) => near(value)),
    );
  });

  test("gives the paper's 1.25e-2 from its shortened frequencies", () => {
    const scenarios = [0.66, 5, 7.6].map((rate_per_year, index) => ({ name: `${index}`, rate_per_year }));
    expect(analyseLopa({ ...lighting, scenarios }).frequency_per_year.toExponential(2)).toBe('1.25e-2');
  });

  test('has the tabulated 90% Poisson bounds for 2 events, and for all 40', () => {
    expect(result.scenarios[0].initiating_interval).toEqual([near(0.3554 / 3, 4), near(6.2958 / 3, 4)]);
    expect(result.interval).toEqual([30.196, 52.069].map((count) => near((0.0126 * count) / 40, 6)));
  });
});

describe('frequencies', () => {
  test('come from a rate, its hours at risk, a layer that wears, ignition, exposure and a consequence', () => {
    const result = analyseLopa({
      severity: 'low',
      consequence: 1000,
      exposure_probability: 0.3,
      dwellings: { observed: 100, assessed: 10 },
      scenarios: [{ name: 'heater', rate_per_year: 2, hours_at_risk: 2190, ignition_probability: 0.5 }],
      layers: [{ name: 'fuse', failure_rate_per_h: 1e-4, operating_time_h: 5000 }],
    });
    const fires = 0.1 * 2 * 0.25 * (1 - Math.exp(-0.5)) * 0.5;
    expect(result).toMatchObject({
      fires_per_year: near(fires),
      risk_per_year: near(300 * fires),
      interval: undefined,
    });
  });

  test('keep an upper bound when nothing was counted', () => {
    const result = analyseLopa({ severity: 'high', scenarios: [{ name: 'arc', events: 0, years: 10 }] });
    expect(result).toMatchObject({
      interval: [0, near(-Math.log(0.05) / 10, 8)],
      action_at_upper_bound: 'immediate_action',
    });
  });

  test('of unequal weight have an interval between those of the lighter and the heavier weight', () => {
    const withYears = (...years: number[]) =>
      analyseLopa({
        severity: 'low',
        scenarios: years.map((span, index) => ({ name: `${index}`, events: 6, years: span })),
      }).interval;
    for (const bound of [0, 1]) {
      expect(withYears(2, 5)[bound]).toBeGreaterThan(withYears(5, 5)[bound]);
      expect(withYears(2, 5)[bound]).toBeLessThan(withYears(2, 2)[bound]);
    }
  });
});

describe('the action matrix', () => {
  const codes = { no_further_action: '-', optional: 'o', action_at_next_opportunity: 'N', immediate_action: 'I' };

  test.each([
    [7, 'ooNII'],
    [1.25e-2, 'ooNII'],
    [0.1 * 0.1, 'oooNI'],
    [1e-3, '-oooN'],
    [1e-4, '--ooo'],
    [1e-5, '---oo'],
    [1e-6, '----o'],
    [0, '----o'],
  ])('reads %d a year as in Table 5', (frequency, row) => {
    const severities = ['minimal', 'low', 'medium', 'high', 'very_high'];
    expect(severities.map((severity) => codes[atRate(frequency, { severity }).action]).join('')).toBe(row);
  });

  const rows = [
    { frequency_per_year: 1e-3, actions: ['wait'] },
    { frequency_per_year: 1, actions: ['<act>'] },
  ];
  const own = { severities: ['medium'], actions: ['wait', '<act>'], rows };

  test('can be replaced, and is drawn with its names as text', () => {
    const result = atRate(0.002, { action_matrix: own });
    expect(result.action).toBe('<act>');
    expect(drawActionMatrix(result)).toContain('&lt;act&gt;');
  });

  test('takes its names as people write them', () => {
    expect(atRate(1, { severity: 'Very high', target: { action: 'Immediate action' } })).toMatchObject({
      severity: 'very_high',
      response: { reached: true },
    });
  });

  test('is refused when upside down', () => {
    expect(() => atRate(1, { action_matrix: { ...own, actions: ['<act>', 'wait'] } })).toThrow(/least to most urgent/);
  });
});

describe('the response', () => {
  const candidate_layers = [
    { name: 'strong', failure_probability: 0.01, cost: 100 },
    { name: 'first', failure_probability: 0.1, cost: 10 },
    { name: 'second', failure_probability: 0.1, cost: 20 },
  ];
  const responseTo = (target: object, rest = {}) => atRate(1, { candidate_layers, target, ...rest }).response;

  test('is the cheapest or the fewest layers, evaluated again', () => {
    expect(responseTo({ frequency_per_year: 0.01 })).toMatchObject({
      added_layers: ['first', 'second'],
      cost: 30,
      after: { frequency_per_year: near(0.01), action: 'optional' },
    });
    expect(responseTo({ action: 'optional' }, { choose: 'fewest' }).added_layers).toEqual(['strong']);
  });

  test('says when the target is met already, or out of reach', () => {
    expect(responseTo({ frequency_per_year: 2 })).toMatchObject({ reached: true, added_layers: [] });
    expect(responseTo({ action: 'no_further_action' })).toMatchObject({
      reached: false,
      after: { frequency_per_year: near(1e-4) },
    });
  });

  test('costs no more than any other set that reaches the target', () => {
    const candidate = fc.record({
      failure_probability: fc.constantFrom(0.05, 0.3, 0.7),
      cost: fc.nat(50),
      scenarios: fc.subarray(['overload', 'arcing', 'overheating'], { minLength: 1 }),
    });
    fc.assert(
      fc.property(fc.array(candidate, { minLength: 3, maxLength: 5 }), (unnamed) => {
        const layers = unnamed.map((layer, index) => ({ ...layer, name: `${index}` }));
        const { response } = analyseLopa({
          ...lighting,
          candidate_layers: layers,
          target: { frequency_per_year: 2e-3 },
        });
        const costs = Array.from({ length: 2 ** layers.length }, (_, set) => {
          const chosen = layers.filter((_layer, index) => set & (1 << index));
          const added = chosen.map(({ cost: _cost, ...layer }) => layer);
          const { frequency_per_year } = analyseLopa({ ...lighting, layers: [...lighting.layers, ...added] });
          return frequency_per_year <= 2e-3 ? chosen.reduce((total, { cost }) => total + cost, 0) : Infinity;
        });
        expect(response.reached ? response.cost : Infinity).toBe(Math.min(...costs));
      }),
      { numRuns: 25 },
    );
  });
});

describe('monitoring', () => {
  const afterArcs = (...counts: number[]) =>
    analyseLopa({ ...lighting, new_events: counts.map((events) => ({ scenario: 'arcing', events, years: 1 })) });

  test('pools new counts with the old, and leaves the first analysis alone', () => {
    const result = afterArcs(4, 11);
    expect(result.monitoring.scenarios[1].initiating_per_year).toBe(6);
    expect(result.frequency_per_year).toEqual(near(0.0126));
  });

  // With 15 events in 3 years, binomial tails at p = 1/4: none new 0.013, one 0.063, ten 0.071, eleven 0.040.
  test.each([
    [0, 'lower'],
    [1, 'steady'],
    [10, 'steady'],
    [11, 'higher'],
  ])('calls %d arcs in a year %s', (events, trend) => {
    expect(afterArcs(events).monitoring.event_updates[0]).toMatchObject({ events_expected: 5, trend });
  });

  test('weighs a rate or a probability as half an event', () => {
    const { monitoring } = atRate(0.1, {
      layers: [{ name: 'fuse', failure_probability: 0.05 }],
      new_events: [{ scenario: 'fault', events: 4, years: 10 }],
      new_layer_tests: [{ layer: 'fuse', failures: 2, demands: 15 }],
    });
    expect(monitoring.frequency_per_year).toEqual(near((4.5 / 15) * (2.5 / 25)));
    expect(monitoring.event_updates[0].trend).toBe('higher');
  });

  test('lets events overturn a rate of zero', () => {
    const { monitoring } = atRate(0, { new_events: [{ scenario: 'fault', events: 2, years: 4 }] });
    expect(monitoring).toMatchObject({ frequency_per_year: 0.5, event_updates: [{ trend: 'higher' }] });
  });
});

test.each([
  [{ severity: 'grave' }, /severity: "grave" is not one of: minimal/],
  [{ scenarios: [{ name: 'arc', events: 3 }] }, /scenarios.0: give either events and years/],
  [{ layers: [{ name: 'fuse', failure_rate_per_h: 1e-5 }] }, /layers.0: give either failure_probability/],
  [{ layers: [{ name: 'fuse', failure_probability: 18 }] }, /layers.0.failure_probability/],
  [{ layers: [{ name: 'fuse', failure_probability: 0.1, scenarios: ['arc'] }] }, /"arc" is not one of/],
  [{ candidate_layers: [lighting.layers[0]], target: { action: 'optional' } }, /"breaker" is named twice/],
  [{ new_events: [{ scenario: 'flood', events: 1, years: 1 }] }, /new_events.0: "flood"/],
  [{ target: { action: 'optional', frequency_per_year: 1 } }, /target: give either/],
  [{ format_version: 2 }, /reads format_version 1/],
])('bad input is named: %j', (change, message) => {
  expect(() => analyseLopa({ ...lighting, ...change })).toThrow(message);
});

test('a file with any one value changed gives finite figures, or is refused as bad input', () => {
  const original = example('six-stages');
  const slots = (node: object): [object, string][] =>
    Object.entries(node).flatMap(([key, child]) => [[node, key], ...(typeof child === 'object' ? slots(child) : [])]);
  const value = fc.oneof(fc.constantFrom(0, 1, 5e-324, 1e-200, 1e9, 1e15), fc.double(), fc.jsonValue({ maxDepth: 1 }));
  fc.assert(
    fc.property(fc.nat(slots(original).length - 1), value, (slot, replacement) => {
      const document = structuredClone(original);
      const [parent, key] = slots(document)[slot];
      parent[key] = replacement;
      try {
        expect(JSON.stringify(analyseLopa(document))).not.toMatch(/[:,[]null/);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    }),
    { numRuns: 500 },
  );
});

test('the command goes through the six stages, and draws the matrix', () => {
  const out = scratchFolder();
  const { stdout } = firerisk(['lopa', 'examples/lopa/six-stages.yaml', '--target', '5e-3', '--out', out]);
  expect(stdout.match(/^\d\./gm)).toEqual(['1.', '2.', '3.', '4.', '5.', '6.']);
  expect(stdout).toContain('0.005 a year: heater cut-out (cost 12,000)');
  expect(readFileSync(join(out, 'action-matrix.svg'), 'utf8')).toContain('With the added layers');
});
