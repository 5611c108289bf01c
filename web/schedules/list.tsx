import type { JSX } from 'preact';
import type { Schedule } from '../../events/schedules.ts';
import { isActive, Status } from '../assessments/status.tsx';
import { link } from '../common/address.ts';
import { useLoad } from '../common/loading.ts';
import { Empty, Loaded } from '../common/messages.tsx';
import { Page, useCanWrite } from '../common/page.tsx';
import { type Column, Table } from '../common/table.tsx';
import { call, listAtLeast } from '../service/client.ts';
import { nextRun, ScheduleUpkeep } from './upkeep.tsx';

export function SchedulesPage(): JSX.Element {
  const found = useLoad(
    (signal) => listAtLeast(Infinity, (cursor) => call('listSchedules', { query: { cursor }, signal })),
    '',
    ({ items }) => items.some(({ last_run }) => last_run && isActive(last_run)),
  );
  const create = useCanWrite() && (
    <a class="button primary" href={link(['new'], { every: 'month' })}>
      Schedule a register
    </a>
  );
  const columns: (Column<Schedule> | false)[] = [
    {
      heading: 'Register',
      cell: ({ id, name, every }) => (
        <>
          <a href={link(['schedules', id])}>
            <bdi>{name}</bdi>
          </a>
          <small>Every {every}</small>
        </>
      ),
    },
    { heading: 'Next run', cell: nextRun },
    {
      heading: 'Last run',
      cell: ({ last_run }) =>
        last_run ? (
          <a href={link(['assessments', last_run.id])}>
            <Status of={last_run} />
          </a>
        ) : (
          'Not run yet'
        ),
    },
    create && {
      heading: 'Manage',
      cell: (schedule) => (
        <div class="buttons">
          <ScheduleUpkeep schedule={schedule} look="small" onChange={found.reload} onDelete={found.reload} />
        </div>
      ),
    },
  ];
  return (
    <Page title="Schedules" subtitle="Registers that are assessed again by themselves" buttons={create}>
      <Loaded from={found} wait="Fetching the schedules">
        {({ items }) =>
          items.length > 0 ? (
            <Table label="Schedules" columns={columns} rows={items} />
          ) : (
            <Empty title="There are no schedules yet">
              <p>
                Risk grows as fire systems go unmaintained. A schedule assesses a register at intervals, and lists what
                has changed.
              </p>
              {create}
            </Empty>
          )
        }
      </Loaded>
    </Page>
  );
}
