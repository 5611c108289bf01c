import type { JSX } from 'preact';
import { upperFirst } from '../../core/common/wording.ts';
import { VERDICT_LABELS, VERDICTS } from '../../core/parameters/vocabulary.ts';
import { groupName } from '../../core/report/portfolio/names.ts';
import { shorten } from '../../core/report/text.ts';
import type { BuildingQuery } from '../../events/buildings.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { amend, type Query } from '../common/address.ts';
import { type Choices, Select, Typed } from '../common/controls.tsx';

export type Order = NonNullable<BuildingQuery['order']>;
type Groups = ResponseOf<'getReport'>['groups'];

export const FILTERS = ['search', 'action', 'verdict', 'group', 'within'] as const;

const ORDER_LABELS: Record<Order, string> = {
  action: 'Most urgent action',
  priority: 'The report’s rank',
  erl: 'Risk to a resident',
  deaths_per_year: 'Deaths a year',
  ten_or_more_per_year: 'Chance of 10 or more deaths',
  storeys: 'Storeys',
  dwellings: 'Homes',
  name: 'Name',
  id: 'Identifier',
};

const BY_NAME = new Intl.Collator('en', { numeric: true });

/** A new question starts from its first page. */
export function ask(changes: Query, how?: 'push' | 'replace'): void {
  amend({ ...changes, pages: undefined }, how);
}

export function Filters({ groups, query, order }: { groups: Groups; query: Query; order: string }): JSX.Element {
  const groupChoices: Choices = groups.flatMap(({ column, values }) =>
    values
      .toSorted(BY_NAME.compare)
      .map((value): Choices[number] => [
        `${column}=${value}`,
        shorten(groups.length > 1 ? `${column}: ${groupName(value)}` : groupName(value), 60),
      ]),
  );
  return (
    <search class="filters">
      <Typed
        label="Search"
        type="search"
        placeholder="Name or identifier"
        eager
        value={query.search}
        onChange={(search) => ask({ search }, query.search ? 'replace' : 'push')}
      />
      <Select
        label="Verdict"
        value={query.verdict}
        choices={[['', 'All'], ...VERDICTS.toReversed().map((each): Choices[number] => [each, VERDICT_LABELS[each]])]}
        onChange={(verdict) => ask({ verdict })}
      />
      {groups.length > 0 && (
        <Select
          label={groups.length > 1 ? 'Group' : upperFirst(shorten(groups[0].column, 24))}
          value={query.group}
          choices={[['', 'All'], ...groupChoices]}
          onChange={(group) => ask({ group })}
        />
      )}
      <Select
        label="Order"
        value={order}
        choices={Object.entries(ORDER_LABELS)}
        onChange={(chosen) => ask({ order: chosen, direction: undefined })}
      />
    </search>
  );
}
