import fc from 'fast-check';
import { expect, test } from 'vitest';
import { VERDICTS } from '../../core/parameters/vocabulary.ts';
import { select } from '../../functions/api/selection.ts';
import { buildColumns } from '../../functions/store/index-columns.ts';

const size = fc.integer({ min: 0, max: 4 });
const ACTIONS = ['act_now', 'survey', undefined];
const entry = fc.record({
  id: fc.string({ unit: fc.constantFrom('a', 'b', ' ', '東') }),
  name: fc.option(fc.string({ unit: fc.constantFrom('a', 'b', '\n') }), { nil: undefined }),
  verdict: fc.constantFrom(...VERDICTS),
  action: fc.constantFrom(...ACTIONS),
  groups: fc.record({ a: fc.constantFrom('', 'b=c'), 'x=y': fc.constantFrom('', 'z') }),
  ...Object.fromEntries(
    ['priority', 'erl', 'deaths_per_year', 'ten_or_more_per_year', 'storeys', 'dwellings'].map((name) => [name, size]),
  ),
});

async function selected(entries, query) {
  const columns = buildColumns(entries);
  return Array.from(await select(async (name) => columns.get(name), query), (rank) => entries[rank]);
}

test('the index gives what filtering and sorting the buildings themselves would', async () => {
  const query = fc.record(
    {
      verdict: fc.subarray([...VERDICTS], { minLength: 1 }).map(String),
      action: fc.constantFrom('act_now', 'survey,routine'),
      group: fc.constantFrom('a=', 'a=b=c', 'x=y=z', 'a=absent'),
      search: fc.string({ unit: fc.constantFrom('A', 'b', ' ', '東'), maxLength: 4 }),
      order: fc.constantFrom('erl', 'deaths_per_year', 'storeys'),
      direction: fc.constantFrom('ascending', 'descending'),
    },
    { requiredKeys: ['order'] },
  );
  await fc.assert(
    fc.asyncProperty(fc.array(entry, { minLength: 1, maxLength: 40, size: 'max' }), query, async (entries, asked) => {
      const { verdict, action, group, search = '', order, direction } = asked;
      const expected = entries
        .filter((each) => !verdict || verdict.split(',').includes(each.verdict))
        .filter((each) => !action || action.split(',').includes(each.action))
        .filter((each) => !group || Object.entries(each.groups).some((pair) => pair.join('=') === group))
        .filter((each) =>
          search
            .toLowerCase()
            .split(' ')
            .every((word) => `${each.id} ${each.name ?? ''}`.includes(word)),
        )
        .sort((first, second) => second[order] - first[order]);
      expect(await selected(entries, asked)).toEqual(direction === 'ascending' ? expected.reverse() : expected);
    }),
    { numRuns: 300 },
  );
});

test('names are searched and ordered as people read them', async () => {
  const [any] = fc.sample(entry, 1);
  const entries = ['block 10', 'Église Court', 'Block 9', 'Zinc', undefined].map((name) => ({ ...any, id: 'F', name }));
  const names = async (query) => (await selected(entries, query)).map(({ name }) => name);
  expect(await names({ order: 'name' })).toEqual(['Block 9', 'block 10', 'Église Court', undefined, 'Zinc']);
  expect(await names({ search: 'COURT eglise' })).toEqual(['Église Court']);
  await expect(names({ group: 'ward=1' })).rejects.toThrow('write COLUMN=value, for one of a, x=y');
});
