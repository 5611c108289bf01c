import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { roughly, whole } from '../../core/common/wording.ts';
import { ACTION_LABELS } from '../../core/parameters/vocabulary.ts';
import type { Assessment } from '../../events/assessments.ts';
import { link } from '../common/address.ts';
import { type Loading, useLoad } from '../common/loading.ts';
import { Empty, Loaded } from '../common/messages.tsx';
import { Page, useCanWrite } from '../common/page.tsx';
import { type Column, Table } from '../common/table.tsx';
import { when } from '../common/words.ts';
import { call, listAtLeast } from '../service/client.ts';
import { isActive, Status } from './status.tsx';
import { Upkeep } from './upkeep.tsx';

const PAGE = 25;

type Found = Loading<{ items: Assessment[]; more: boolean }>;

/** The newest that are wanted. Checks of a register are never listed. */
export function useAssessments(isWanted: (assessment: Assessment) => boolean, least = PAGE): Found {
  return useLoad(
    (signal) =>
      listAtLeast(
        least,
        (cursor) => call('listAssessments', { query: { cursor }, signal }),
        (assessment) => assessment.kind !== 'check' && isWanted(assessment),
      ),
    least,
    ({ items }) => items.some(isActive),
  );
}

function nameCell({ id, name, created_at, kind, what_if, schedule_id }: Assessment): JSX.Element {
  const notes = [when(created_at), kind === 'study' && 'study', what_if && 'trial', schedule_id && 'scheduled'];
  return (
    <>
      <a href={link(['assessments', id])}>
        <bdi>{name}</bdi>
      </a>
      <small>{notes.filter(Boolean).join(' · ')}</small>
    </>
  );
}

export function AssessmentsTable({ items, onChange }: { items: Assessment[]; onChange(): void }): JSX.Element {
  const columns: (Column<Assessment> | false)[] = [
    { heading: 'Assessment', cell: nameCell },
    { heading: 'Status', cell: (assessment) => <Status of={assessment} /> },
    { heading: 'Buildings', numeric: true, cell: ({ totals }) => totals && whole(totals.assessed) },
    ...(['act_now', 'survey'] as const).map(
      (action): Column<Assessment> => ({
        heading: ACTION_LABELS[action],
        numeric: true,
        cell: ({ totals }) => totals?.actions && whole(totals.actions[action]),
      }),
    ),
    { heading: 'Deaths a year', numeric: true, cell: ({ totals }) => totals && roughly(totals.deaths_per_year) },
    useCanWrite() && {
      heading: 'Manage',
      cell: (assessment) => (
        <div class="buttons">
          <Upkeep assessment={assessment} look="small" onChange={onChange} onDelete={onChange} />
        </div>
      ),
    },
  ];
  return <Table label="Assessments" columns={columns} rows={items} />;
}

export function AssessmentsPage(): JSX.Element {
  const [least, setLeast] = useState(PAGE);
  const found = useAssessments(() => true, least);
  const start = useCanWrite() && (
    <a class="button primary" href={link(['new'])}>
      Assess a register
    </a>
  );
  return (
    <Page title="Assessments" subtitle="Fire risk to life in your residential buildings" buttons={start}>
      <Loaded from={found} wait="Fetching the assessments">
        {({ items, more }) =>
          items.length === 0 ? (
            <Empty title="Nothing has been assessed yet">
              <p>
                {start
                  ? 'Bring a list of your buildings, as a spreadsheet or a GIS file. It needs only the number of homes or the floor area of each. You will see how it was read before anything starts.'
                  : 'Your token can only read. Results will appear here once a colleague has assessed a register.'}
              </p>
              {start}
            </Empty>
          ) : (
            <>
              <AssessmentsTable items={items} onChange={found.reload} />
              {more && (
                <button
                  type="button"
                  class="button"
                  aria-busy={found.busy}
                  onClick={() => setLeast(items.length + PAGE)}
                >
                  Show older ones
                </button>
              )}
            </>
          )
        }
      </Loaded>
    </Page>
  );
}
