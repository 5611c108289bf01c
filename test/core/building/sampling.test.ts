import fc from 'fast-check';
import { expect, it } from 'vitest';
import { deathsPerYear } from '../../../core/building/risk.ts';
import { sampleDeaths } from '../../../core/building/sampling/sampler.ts';
import { createWorlds } from '../../../core/building/sampling/worlds.ts';
import { onDesignBasis, subjectOf } from '../../../core/building/subject.ts';
import { meanOf } from '../../../core/methods/uncertainty/spread.ts';
import { anyBuilding, assess, block, engine, engineWith } from './support.ts';

function sampledAt(values, subject) {
  const columns = new Map(engine.uncertain.map(({ name, point }) => [name, Float64Array.of(values[name] ?? point)]));
  return sampleDeaths(subject, createWorlds(columns, engine.hoe, engine.settings.parameters))[0];
}

it.each(['expected', 'design'])('a world at the point values gives the %s point result', (basis) => {
  fc.assert(
    fc.property(anyBuilding, (input) => {
      const subject = basis === 'design' ? onDesignBasis(subjectOf(input, engine)) : subjectOf(input, engine);
      expect(sampledAt({}, subject)).toBeCloseTo(deathsPerYear(subject), 14);
    }),
  );
});

it('a world gives what the whole model gives with its values as settings', () => {
  const parameters = {
    concealed: 0.24,
    grows: 0.3,
    nobody_raises_alarm: 0.35,
    door_fails: 0.4,
    exit_blocked: 0.16,
    fire_service_fails: 0.2,
    enters_smoke: 0.25,
    deficient_training: 0.3,
    wrong_risk_assessment: 0.1,
  };
  const input = { ...block, stairs: 1, sprinklers: 'yes', smoke_control: undefined };

  const sampled = sampledAt(parameters, subjectOf(input, engine));

  expect(sampled / assess(input, engineWith({ parameters })).result.deaths_per_year).toBeCloseTo(1, 10);
});

it('another seed moves the band and not the point value', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => assess(block, engineWith({}, seed)).result);

  expect(again).toEqual(first);
  expect(other.erl).toBe(first.erl);
  expect(other.erl_p95).not.toBe(first.erl_p95);
});

it('the band carries the uncertainty of ignition and of the fit', () => {
  const width = (settings) => {
    const { erl_p05, erl_p95 } = assess(block, engineWith(settings)).result;
    return erl_p95 / erl_p05;
  };

  expect(width({})).toBeGreaterThan(3 * width({ parameters: { ignition_spread: 0, lethality_spread: 0 } }));
  expect(width({ ignition: { interval: [0.95, 1.05] } })).toBeLessThan(width({}));
});

it("takes the user's distribution, and names an input that is not sampled", () => {
  const fixed = { kind: 'uniform', low: 2, high: 2 };
  const bandWith = (ignition_factor) =>
    assess(block, engineWith({ distributions: { ignition_factor } })).result.erl_p95;

  expect(bandWith(fixed) / bandWith({ ...fixed, low: 1, high: 1 })).toBeCloseTo(2, 10);
  expect(() => engineWith({ distributions: { soot_yield: fixed } })).toThrow(/distributions.soot_yield: not sampled/);
});

it('the headline is within 5% of the mean over the worlds', () => {
  fc.assert(
    fc.property(anyBuilding, (input) => {
      const subject = subjectOf(input, engine);

      expect(Math.abs(meanOf(sampleDeaths(subject, engine.worlds)) / deathsPerYear(subject) - 1)).toBeLessThan(0.05);
    }),
  );
});
