import type { JSX } from 'preact';
import type { ResponseOf } from '../../events/routes.ts';
import { Advice, Risk } from '../buildings/cells.tsx';
import { buildingLink } from '../common/address.ts';
import { useLoad } from '../common/loading.ts';
import { Loaded } from '../common/messages.tsx';
import { type Column, Table } from '../common/table.tsx';
import { when } from '../common/words.ts';
import { call, listAtLeast } from '../service/client.ts';

type Entry = ResponseOf<'getBuildingHistory'>['items'][number];

const LATEST = 24;

export function History({ id, assessmentId }: { id: string; assessmentId: string }): JSX.Element {
  const path = { building_id: id };
  const found = useLoad(
    (signal) => listAtLeast(LATEST, (cursor) => call('getBuildingHistory', { path, query: { cursor }, signal })),
    id,
  );
  const columns: Column<Entry>[] = [
    {
      heading: 'Assessment',
      cell: ({ assessment_id, assessment_name, created_at }) => (
        <>
          <a href={buildingLink(assessment_id, id)}>
            <bdi>{assessment_name}</bdi>
          </a>
          <small>
            {when(created_at)}
            {assessment_id === assessmentId && ' · this one'}
          </small>
        </>
      ),
    },
    { heading: 'What to do', cell: (entry) => <Advice of={entry} /> },
    { heading: 'Risk a year', numeric: true, cell: (entry) => <Risk of={entry} /> },
  ];
  return (
    <Loaded from={found} wait="Fetching its history">
      {({ items, more }) => (
        <>
          {items.length > 0 ? (
            <Table label="History" columns={columns} rows={items} />
          ) : (
            <p>It has been assessed only in trials, which are kept out of its history.</p>
          )}
          {more && <p class="aside">Only the latest {items.length} are shown.</p>}
          {items.some((entry) => entry.id_is_row_number) && (
            <p class="aside">This building is known only by its row number, so other entries may be other buildings.</p>
          )}
        </>
      )}
    </Loaded>
  );
}
