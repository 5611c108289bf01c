import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { individualLimits, societalLimits } from '../../../../core/models/criteria/limits.ts';
import { createJudge } from '../../../../core/models/criteria/verdict.ts';
import { VERDICTS } from '../../../../core/parameters/vocabulary.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';

const criteriaOf = (criteria = {}) => resolveSettings({ criteria }).criteria;
const point = (deaths, frequency_per_year) => ({ deaths, frequency_per_year });
/** The F-N curve of one scenario. */
const scenario = (deaths, frequency) => new Float64Array(deaths).fill(frequency);
const TABLE = { upper: { points: [point(2, 1e-3), point(200, 1e-7)] } };

describe('limits', () => {
  it('are the published individual ones', () => {
    expect(individualLimits(criteriaOf())).toMatchObject({ upper: 1e-4, lower: 1e-6 });
    expect(individualLimits(criteriaOf({ individual: 'abcb' }))).toMatchObject({ upper: 5e-4, lower: 5e-6 });
  });

  it.each([
    ['uk_hse', 50, 2e-4, 2e-6],
    ['hong_kong', 1000, 1e-6, 1e-8],
    ['hong_kong', 1001, 1e-9, 1e-9],
    ['netherlands', 9, undefined, undefined],
    ['netherlands', 100, 1e-7, undefined],
    [{ slope_of: 'abcb', at_deaths: 10, upper_per_year: 8e-5, lower_per_year: 8e-7 }, 40, 1e-5, 1e-7],
    [{ slope_of: 'pd7974', at_deaths: 10, upper_per_year: 1e-4 }, 1, 1e-3, undefined],
    [{ upper: { k: 1e-2, a: 2, to_deaths: 20 } }, 21, undefined, undefined],
    [TABLE, 1, undefined, undefined],
    [TABLE, 2, 1e-3, undefined],
    [TABLE, 20, 1e-5, undefined],
    [TABLE, 201, undefined, undefined],
  ])('of %j at %i deaths', (societal, deaths, upper, lower) => {
    const criteria = criteriaOf({ societal });
    expect([societalLimits(criteria).upperAt(deaths), societalLimits(criteria).lowerAt(deaths)]).toEqual([
      upper,
      lower,
    ]);
    expect(criteriaOf(criteria)).toEqual(criteria);
  });

  it.each([
    [{ societal: 'abcb' }, 'need your anchor point'],
    [{ individual: 'hse' }, 'give pd7974, abcb'],
    [{ individual: { upper_per_year: 1e-6, lower_per_year: 1e-4 } }, 'must not be above upper_per_year'],
    [{ societal: { upper: { k: 1e-3, a: -1 } } }, 'already holds the minus sign'],
    [{ societal: { upper: { k: 1e-3, a: 2 }, lower: { k: 1e-5, a: 1 } } }, 'lower line is above the upper'],
    [{ societal: { upper: { points: [point(5, 1e-3), point(2, 1e-4)] } } }, 'deaths must rise'],
    [{ societal: { slope_of: 'abcb' } }, 'at_deaths'],
  ])('refuse %j', (criteria, message) => {
    expect(() => criteriaOf(criteria)).toThrow(message);
  });
});

describe('the verdict', () => {
  const judge = createJudge(criteriaOf());

  it.each([
    [1e-6, 1, 0, 'broadly_acceptable'],
    [1.01e-6, 1, 0, 'alarp'],
    [1e-4, 1, 0, 'alarp'],
    [1.01e-4, 1, 0, 'intolerable'],
    [0, 50, 2e-6, 'broadly_acceptable'],
    [0, 50, 2e-4, 'alarp'],
    [0, 51, 2e-4, 'intolerable'],
  ])('for an ERL of %d and %i deaths at %d a year', (erl, deaths, frequency, verdict) => {
    expect(judge(erl, scenario(deaths, frequency))).toBe(verdict);
  });

  it('follows criteria that have no lower limit', () => {
    const dutch = createJudge(criteriaOf({ societal: 'netherlands' }));
    expect(dutch(0, scenario(9, 1e-3))).toBe('broadly_acceptable');
    expect(dutch(0, scenario(10, 2e-5))).toBe('intolerable');
    expect(createJudge(criteriaOf({ individual: { upper_per_year: 1e-4 } }))(1e-9, [])).toBe('alarp');
  });

  it('never improves as risk grows, whatever was judged before', () => {
    const risk = fc.integer({ min: -90, max: -10 }).map((tenths) => 10 ** (tenths / 10));
    fc.assert(
      fc.property(risk, risk, fc.integer({ min: 1, max: 200 }), (erl, frequency, deaths) => {
        const verdict = judge(erl, scenario(deaths, frequency));
        const worse = judge(2 * erl, scenario(deaths + 1, 2 * frequency));
        expect(VERDICTS.indexOf(worse)).toBeGreaterThanOrEqual(VERDICTS.indexOf(verdict));
        expect(createJudge(criteriaOf())(erl, scenario(deaths, frequency))).toBe(verdict);
      }),
    );
  });

  it('is never given for a number that is not one', () => {
    expect(() => judge(Number.NaN, [])).toThrow('not a number');
    expect(() => judge(0, [0, Number.NaN])).toThrow('not a number');
  });
});
