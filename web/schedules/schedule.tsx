import type { JSX } from 'preact';
import { facts, userText } from '../../core/report/components.ts';
import type { Content } from '../../core/report/html.ts';
import type { Schedule } from '../../events/schedules.ts';
import { AssessmentsTable, useAssessments } from '../assessments/list.tsx';
import { isActive } from '../assessments/status.tsx';
import { go, link } from '../common/address.ts';
import { useLoad } from '../common/loading.ts';
import { Loaded, Markup, Problem } from '../common/messages.tsx';
import { Page, useCanWrite } from '../common/page.tsx';
import { fieldLabel, NOT_READ, OPTION_LABELS } from '../common/words.ts';
import type { Options } from '../register/draft.ts';
import { call } from '../service/client.ts';
import { nextRun, ScheduleUpkeep } from './upkeep.tsx';

const LATEST_RUNS = 12;

function particulars(schedule: Schedule): Content {
  const { map = {}, where = {}, group_by = [] }: Options = schedule.options;
  const entries: [string, string | undefined][] = [
    ['Next run', nextRun(schedule)],
    ['Date of the register', schedule.register_date],
    [OPTION_LABELS.join, schedule.join_upload_ids?.length.toString()],
    [OPTION_LABELS.incidents, schedule.incident_upload_ids && 'Yes'],
    [OPTION_LABELS['group-by'], group_by.join(', ')],
    [
      OPTION_LABELS.where,
      Object.entries(where)
        .map(([column, values]) => `${column}: ${values.join('; ')}`)
        .join('. '),
    ],
    ...Object.entries(map).map(([field, column]): [string, string] => [
      `Column for ${fieldLabel(field).toLowerCase()}`,
      column || NOT_READ,
    ]),
  ];
  return facts(entries.flatMap(([term, value]): [Content, Content][] => (value ? [[term, userText(value, 300)]] : [])));
}

function Runs({ id }: { id: string }): JSX.Element {
  const found = useAssessments(({ schedule_id }) => schedule_id === id, LATEST_RUNS);
  return (
    <Loaded from={found} wait="Fetching its runs">
      {({ items }) => <AssessmentsTable items={items} onChange={found.reload} />}
    </Loaded>
  );
}

function isAboutToChange({ paused, next_run_at, check }: Schedule): boolean {
  return (!paused && Date.parse(next_run_at) <= Date.now()) || (check !== undefined && isActive(check));
}

export function SchedulePage({ id }: { id: string }): JSX.Element {
  const found = useLoad((signal) => call('getSchedule', { path: { schedule_id: id }, signal }), id, isAboutToChange);
  const { data } = found;
  const canWrite = useCanWrite();
  const list = link(['schedules']);
  return (
    <Page
      title={data?.name ?? 'Schedule'}
      parent={{ label: 'All schedules', href: list }}
      subtitle={data && `Every ${data.every}${data.paused ? ' · paused' : ''}`}
      buttons={data && <ScheduleUpkeep schedule={data} onChange={found.reload} onDelete={() => go(list, 'replace')} />}
    >
      <Loaded from={found} wait="Fetching the schedule">
        {(schedule) => (
          <>
            <section>
              <h2>How it runs</h2>
              <Problem error={schedule.check?.failure?.message ?? schedule.last_run?.failure?.message} />
              <Markup of={particulars(schedule)} />
              {canWrite && (
                <a class="button" href={link(['new'], { schedule: id })}>
                  Change its files or columns
                </a>
              )}
            </section>
            <section>
              <h2>Latest runs</h2>
              {schedule.last_assessment_id ? (
                <Runs key={schedule.last_assessment_id} id={id} />
              ) : (
                <p>It has not run yet.</p>
              )}
            </section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
