import type { JSX } from 'preact';
import { counted } from '../../core/common/wording.ts';
import { INDICATIVE_COSTS } from '../../core/parameters/decisions.ts';
import { shorten } from '../../core/report/text.ts';
import { RECURRENCES } from '../../events/recurrences.ts';
import { useAssessments } from '../assessments/list.tsx';
import { amend, currentAddress, go, link, type Query } from '../common/address.ts';
import { type Choices, Select, Typed } from '../common/controls.tsx';
import { useTask } from '../common/loading.ts';
import { Problem } from '../common/messages.tsx';
import { OPTION_LABELS, when } from '../common/words.ts';
import { call } from '../service/client.ts';
import { draftIn, requestFor } from './draft.ts';

interface StartProps {
  query: Query;
  accepted: number;
  /** Why it cannot start yet. */
  obstacle?: string;
}

async function start(): Promise<void> {
  const { query } = currentAddress();
  const request = await requestFor(draftIn(query));
  if (query.budget) {
    const { settings } = request.options ?? {};
    const costs = settings?.costs ?? 'indicative';
    request.options = { ...request.options, budget: Number(query.budget), settings: { ...settings, costs } };
  }
  const every = RECURRENCES.find((each) => each === query.every);
  if (query.schedule) {
    const path = { schedule_id: query.schedule };
    // Naming the same register again would make it as new as on the day of its upload.
    const isSame = (await call('getSchedule', { path })).upload_id === request.upload_id;
    await call('changeSchedule', { path, body: { ...request, upload_id: isSame ? undefined : request.upload_id } });
    go(link(['schedules', query.schedule]));
  } else if (every) {
    const starts_at = query.starts && new Date(`${query.starts}T06:00`).toISOString();
    const { id } = await call('createSchedule', { body: { ...request, every, starts_at, register_date: query.dated } });
    go(link(['schedules', id]));
  } else {
    const { name, since, trial } = query;
    const body = { ...request, name, since_assessment_id: since, what_if: trial !== undefined };
    go(link(['assessments', (await call('createAssessment', { body })).id]));
  }
}

export function StartChoices({ query }: { query: Query }): JSX.Element {
  const earlier = useAssessments(({ kind, status }) => kind === 'portfolio' && status === 'succeeded');
  const choices = (earlier.data?.items ?? []).map(({ id, name, created_at }): Choices[number] => [
    id,
    `${shorten(name, 40)}, ${when(created_at)}`,
  ]);
  if (query.since && !choices.some(([id]) => id === query.since)) choices.push([query.since, 'The earlier assessment']);
  const control = (name: string): { value: string | undefined; onChange(value?: string): void } => ({
    value: query[name],
    onChange: (value) => amend({ [name]: value }, 'replace'),
  });
  return (
    <>
      <div class="thirds">
        <Select
          label="How often"
          hint="A schedule ages the buildings, and lists what changed"
          choices={[['', 'Once, now'], ...RECURRENCES.map((each): Choices[number] => [each, `Every ${each}`])]}
          {...control('every')}
        />
        {query.every ? (
          <>
            <Typed
              key="starts"
              label="First run"
              hint="At 06:00. Leave it blank to start now"
              type="date"
              {...control('starts')}
            />
            <Typed
              key="dated"
              label="Date of the register"
              hint="Leave it blank for the day of the upload"
              type="date"
              {...control('dated')}
            />
          </>
        ) : (
          <>
            <Typed key="name" label="Name" hint="Leave it blank for the file’s name" {...control('name')} />
            <Select
              label="Compare with"
              hint="Shows what has changed since"
              choices={[['', 'Nothing'], ...choices]}
              {...control('since')}
            />
          </>
        )}
        <Typed
          label={OPTION_LABELS.budget}
          hint={`Optional. In ${INDICATIVE_COSTS.currency} at indicative prices${query.from || query.schedule ? ', unless it had costs of its own' : ''}`}
          type="number"
          {...control('budget')}
        />
      </div>
      {!query.every && (
        <label class="tick">
          <input
            type="checkbox"
            checked={query.trial !== undefined}
            onChange={({ currentTarget }) => amend({ trial: currentTarget.checked ? 'yes' : undefined }, 'replace')}
          />{' '}
          It is a trial: keep it out of the buildings’ histories
        </label>
      )}
      <Problem error={earlier.error} retry={earlier.reload} />
    </>
  );
}

function startLabel({ schedule, every }: Query, accepted: number): string {
  if (schedule) return 'Save the schedule';
  if (every) return 'Create the schedule';
  return accepted > 0 ? `Assess ${counted(accepted, 'building')}` : 'Assess';
}

export function Start({ query, accepted, obstacle }: StartProps): JSX.Element {
  const task = useTask();
  return (
    <>
      <Problem error={task.error} />
      <div class="buttons start">
        <button
          type="button"
          class="button primary"
          disabled={obstacle !== undefined}
          aria-busy={task.busy}
          onClick={() => task.run(start)}
        >
          {startLabel(query, accepted)}
        </button>
        <span class="aside" role="status">
          {obstacle}
        </span>
      </div>
    </>
  );
}
