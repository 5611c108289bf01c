import type { JSX } from 'preact';
import { counted, percent } from '../../core/common/wording.ts';
import type { Assessment } from '../../events/assessments.ts';
import { link } from '../common/address.ts';
import { Empty, Problem } from '../common/messages.tsx';
import { useCanWrite } from '../common/page.tsx';

const STATUS_LABELS: Record<Assessment['status'], string> = {
  queued: 'Waiting',
  running: 'Running',
  succeeded: 'Done',
  failed: 'Failed',
  cancelled: 'Cancelled',
};

export function isActive({ status }: Pick<Assessment, 'status'>): boolean {
  return status === 'queued' || status === 'running';
}

export function Status({ of }: { of: Pick<Assessment, 'status' | 'progress'> }): JSX.Element {
  const { status, progress } = of;
  return (
    <span class={`status ${status}`}>
      {STATUS_LABELS[status]}
      {status === 'running' && progress && ` ${percent(progress.shards_done, progress.shards + 1)}`}
    </span>
  );
}

/** Results of release 0.1.0 have no actions. */
export function Outdated({ assessment: { totals } }: { assessment: Assessment }): JSX.Element | null {
  if (!totals || totals.actions) return null;
  return (
    <p class="callout">
      <strong>An earlier release made these results.</strong> It left out fires that spread by the stair or the outer
      wall. Assess the register again before you act on them.
    </p>
  );
}

function stageOf({ status, kind, progress }: Assessment): string {
  if (status === 'queued') return 'Waiting to start';
  if (kind === 'study') return 'Studying the building';
  if (!progress) return 'Reading the register';
  return progress.shards_done < progress.shards ? `Assessing ${counted(progress.rows, 'row')}` : 'Writing the report';
}

/** What stands in place of the results. */
export function Unfinished({ assessment }: { assessment: Assessment }): JSX.Element {
  const { id, status, progress, failure, upload_id } = assessment;
  const canMend = useCanWrite() && upload_id !== undefined;
  if (isActive(assessment)) {
    // Writing the report counts as one more part.
    const amount = progress && { value: progress.shards_done, max: progress.shards + 1 };
    return (
      <div class="empty">
        <h2 aria-live="polite">{stageOf(assessment)}…</h2>
        <progress aria-label="Progress" {...amount} />
        <p>The results will appear here. You can close this page, and the work goes on.</p>
      </div>
    );
  }
  return (
    <Empty title={status === 'failed' ? 'This assessment failed' : 'This assessment was cancelled'}>
      <Problem error={failure?.message} />
      {failure?.fault === 'service' && (
        <p>The fault is the service’s, not your file’s. A retry redoes what is missing.</p>
      )}
      {canMend && failure?.fault !== 'service' && (
        <a class="button primary" href={link(['new'], { from: id })}>
          Check the register and start again
        </a>
      )}
    </Empty>
  );
}
