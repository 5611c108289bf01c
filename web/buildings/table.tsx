import type { JSX } from 'preact';
import { counted, roughly, whole } from '../../core/common/wording.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { amend, type Query } from '../common/address.ts';
import { type Column, Table } from '../common/table.tsx';
import { Advice, type Building, Name, Risk } from './cells.tsx';
import { ask, type Order } from './filters.tsx';

export const PAGE_ROWS = 20;

type Found = ResponseOf<'listBuildings'>;

/** The address holds the cursor of each page so far, as a cursor leads only forwards. */
export function cursorsIn({ pages }: Query): string[] {
  return pages?.split('.') ?? [];
}

interface BuildingsProps {
  assessmentId: string;
  found: Found;
  query: Query;
  order: string;
  onPoint(building: Building | undefined): void;
}

export function BuildingsTable({ assessmentId, found, query, order, onPoint }: BuildingsProps): JSX.Element {
  const sortBy = (own: Order): Column<Building>['sort'] => {
    const usual = own === 'name' ? 'ascending' : 'descending';
    const other = own === 'name' ? 'descending' : 'ascending';
    const direction = order === own ? (query.direction === other ? other : usual) : undefined;
    return { direction, choose: () => ask({ order: own, direction: direction === usual ? other : undefined }) };
  };
  const columns: Column<Building>[] = [
    { heading: 'Building', sort: sortBy('name'), cell: (row) => <Name building={row} assessmentId={assessmentId} /> },
    { heading: 'What to do', sort: sortBy('action'), cell: (row) => <Advice of={row} /> },
    { heading: 'Risk a year', numeric: true, sort: sortBy('erl'), cell: (row) => <Risk of={row} /> },
    {
      heading: 'Deaths a year',
      numeric: true,
      sort: sortBy('deaths_per_year'),
      cell: ({ deaths_per_year }) => roughly(deaths_per_year),
    },
    { heading: 'Storeys', numeric: true, sort: sortBy('storeys'), cell: ({ storeys }) => whole(storeys) },
    { heading: 'Homes', numeric: true, sort: sortBy('dwellings'), cell: ({ dwellings }) => whole(dwellings) },
  ];
  return <Table label="Buildings" columns={columns} rows={found.items} onPoint={onPoint} />;
}

export function countOf({ items, total }: Found, query: Query): string {
  const first = PAGE_ROWS * cursorsIn(query).length;
  const range = items.length < total ? `${whole(first + 1)} to ${whole(first + items.length)} of ` : '';
  return `${range}${counted(total, 'building')}${query.within ? ' in the map’s view' : ''}`;
}

export function Paging({ next, query, busy }: { next?: string; query: Query; busy: boolean }): JSX.Element {
  const cursors = cursorsIn(query);
  const turn = (pages: string[]): void => {
    if (busy) return;
    amend({ pages: pages.join('.') });
    document.querySelector('.filters')?.scrollIntoView();
  };
  return (
    <div class="buttons" hidden={!next && cursors.length === 0}>
      <button type="button" class="button" disabled={cursors.length === 0} onClick={() => turn(cursors.slice(0, -1))}>
        Previous
      </button>
      <button type="button" class="button" disabled={!next} onClick={() => turn([...cursors, next as string])}>
        Next
      </button>
    </div>
  );
}
