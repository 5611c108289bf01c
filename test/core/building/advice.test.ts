import fc from 'fast-check';
import { expect, it } from 'vitest';
import { GRENFELL_LIKE } from '../../../tools/fit/home-fires.ts';
import { anyBuilding, assess, block, engine, engineWith } from './support.ts';

const priced = engineWith({ costs: 'indicative' });
const advice = (input, using = engine) => {
  const { action, first_step } = assess(input, using).result;
  return `${action} ${first_step}`;
};
const low = { storeys: 3, dwellings: 12 };

it.each([
  ['a known dangerous wall', GRENFELL_LIKE, 'act_now replace_cladding'],
  ['a wall that may be the dangerous kind', { ...GRENFELL_LIKE, wall: 'acm' }, 'survey check_wall'],
  ['a tower whose wall is unknown', { ...GRENFELL_LIKE, wall: undefined }, 'survey check_wall'],
  ['a verdict that rests on inferred storeys', { ...GRENFELL_LIKE, storeys: undefined }, 'survey check_storeys'],
  ['a block known to lack sprinklers', { ...low, sprinklers: 'none' }, 'improve sprinklers'],
  ['the same with no smoke alarms either', { ...low, sprinklers: 'none', detection: false }, 'improve detection'],
  [
    'an open stair in a taller one',
    { storeys: 8, dwellings: 32, stairs: 1, stair_protection: 'open', sprinklers: 'none', wall: 'non_combustible' },
    'improve protect_stair',
  ],
  [
    'a tower in a named material',
    { storeys: 16, dwellings: 96, stairs: 1, sprinklers: 'none', wall: 'hpl' },
    'survey check_wall',
  ],
  ['an ordinary house', { storeys: 2, dwellings: 1, sprinklers: 'none' }, 'routine check_detection'],
  [
    'a house with no smoke alarm',
    { storeys: 2, dwellings: 1, sprinklers: 'none', detection: false },
    'improve detection',
  ],
  ['a block of which little is known', low, 'routine check_sprinklers'],
])('%s', (_name, input, expected) => {
  expect(advice(input)).toBe(expected);
});

it('with costs, works are advised only where they are worth their price, or the risk is intolerable', () => {
  expect(advice({ ...low, sprinklers: 'none' }, priced)).toMatch(/^routine check_/);
  expect(advice({ ...low, sprinklers: 'none', detection: false }, priced)).toBe('improve detection');
  expect(advice(GRENFELL_LIKE, priced)).toBe('act_now replace_cladding');
});

it('works are advised only for a weakness that is known, and questions only on what is not', () => {
  const FIELD_OF = { replace_cladding: 'wall', protect_stair: 'stair_protection', clear_exit: 'hazard_at_exit' };
  const OWN_FIELD = ['sprinklers', 'detection', 'warning', 'smoke_control', 'door_closers'];
  const isOpen = (value) => [undefined, 'yes', 'acm', 'render'].includes(value);
  fc.assert(
    fc.property(anyBuilding, fc.constantFrom(engine, priced), (input, using) => {
      const { result, packages } = assess(input, using, { packages: true });
      const works = [result.first_step, result.best_measure, ...packages.flatMap(({ measures }) => measures)];

      for (const work of works) {
        const field = FIELD_OF[work] ?? OWN_FIELD.find((name) => name === work);
        if (field) expect(isOpen(input[field])).toBe(false);
      }
      for (const field of result.questions) {
        if (!result.flags.includes(`implausible_${field}`)) expect(isOpen(input[field])).toBe(true);
      }
      if (result.action === 'survey') expect(result.first_step).toBe(`check_${result.questions[0]}`);
      if (result.verdict === 'intolerable') expect(['act_now', 'survey']).toContain(result.action);
      else expect(result.action).not.toBe('act_now');
    }),
    { numRuns: 300 },
  );
});

it('a building is surveyed exactly when its unknown wall could make it intolerable', () => {
  const known = { ...block, door_closers: true, stairs: 1, stair_protection: 'enclosed', hazard_at_exit: false };
  const actions = [6, 10, 14, 20, 30].map((storeys) => {
    const tower = { ...known, storeys, dwellings: 6 * storeys };
    const threatened = assess({ ...tower, wall: 'highly_combustible' }).result.verdict === 'intolerable';
    expect(assess(tower).result.action === 'survey').toBe(threatened);
    return threatened;
  });

  expect(new Set(actions).size).toBe(2);
});

it('a question is worth the deaths that the works would avert, times the chance that they are needed', () => {
  const known = {
    ...low,
    sprinklers: 'none',
    warning: true,
    smoke_control: true,
    door_closers: true,
    stair_protection: 'enclosed',
    organisation: 'high',
  };
  const deaths = (detection) => assess({ ...known, detection }).result.deaths_per_year;
  const { questions, questions_deaths_averted_per_year } = assess(known).result;

  expect(questions).toEqual(['detection']);
  expect(questions_deaths_averted_per_year).toBeCloseTo(0.15 * (deaths(false) - deaths(true)), 14);
});
