import type { JSX } from 'preact';
import type { Schedule } from '../../events/schedules.ts';
import { go, link } from '../common/address.ts';
import { ActingButton, AskingButton } from '../common/buttons.tsx';
import { useCanWrite } from '../common/page.tsx';
import { when } from '../common/words.ts';
import { call } from '../service/client.ts';

interface UpkeepProps {
  schedule: Schedule;
  look?: string;
  onChange(): void;
  onDelete(): void;
}

export function nextRun({ paused, next_run_at }: Schedule): string {
  if (paused) return 'Paused';
  return Date.parse(next_run_at) > Date.now() ? when(next_run_at) : 'Within five minutes';
}

export function ScheduleUpkeep({
  schedule: { id, name, paused },
  look,
  onChange,
  onDelete,
}: UpkeepProps): JSX.Element | null {
  const path = { schedule_id: id };
  const button = { subject: name, look };
  if (!useCanWrite()) return null;
  return (
    <>
      <ActingButton
        {...button}
        label="Run now"
        act={async () => go(link(['assessments', (await call('runSchedule', { path })).id]))}
      />
      <ActingButton
        {...button}
        label={paused ? 'Resume' : 'Pause'}
        act={() => call('changeSchedule', { path, body: { paused: !paused } }).then(onChange)}
      />
      <AskingButton
        {...button}
        label="Delete"
        title="Delete this schedule?"
        confirm="Delete it"
        act={() => call('deleteSchedule', { path }).then(onDelete)}
      >
        <p>
          <bdi>{name}</bdi> will not be assessed again. The results of its runs stay.
        </p>
      </AskingButton>
    </>
  );
}
