import type { InputsCheck } from '../../core/pipeline/learn.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { isActive } from '../assessments/status.tsx';
import { call, pause } from '../service/client.ts';
import { type Draft, requestFor } from './draft.ts';

/** How the files were read, or what in them or in the choices stopped that. */
export interface Reading {
  check?: InputsCheck;
  fault?: string;
}

export interface FileColumns extends ResponseOf<'getUploadColumns'> {
  file: string;
}

/** Several changes in a row make one check. */
const SETTLING_MS = 250;
const POLL_MS = { first: 200, longest: 2000 };

/** A check is of no use once it has been read or overtaken. One that cannot be removed does no harm. */
async function discard(id: string, isRunning: boolean): Promise<void> {
  const path = { assessment_id: id };
  if (isRunning) await call('cancelAssessment', { path }).catch(() => {});
  await call('deleteAssessment', { path }).catch(() => {});
}

export async function readDraft(draft: Draft, signal: AbortSignal): Promise<Reading> {
  await pause(SETTLING_MS, signal);
  let job = await call('createAssessment', { body: { ...(await requestFor(draft, signal)), check_only: true } });
  const path = { assessment_id: job.id };
  try {
    for (let wait = POLL_MS.first; isActive(job); wait = Math.min(POLL_MS.longest, 1.2 * wait)) {
      await pause(wait, signal);
      job = await call('getAssessment', { path, signal });
    }
    if (job.failure?.fault === 'input') return { fault: job.failure.message };
    if (job.status !== 'succeeded') throw new Error(job.failure?.message ?? 'The check was cancelled');
    return { check: (await call('getCheck', { path, signal })) as unknown as InputsCheck };
  } finally {
    discard(job.id, isActive(job));
  }
}

/** A file that cannot be opened has no columns, and the check says why. */
export async function columnsOf(
  upload_id: string,
  query: Record<string, string | undefined>,
  signal: AbortSignal,
): Promise<FileColumns> {
  const path = { upload_id };
  const [{ name }, { columns }] = await Promise.all([
    call('getUpload', { path, signal }),
    call('getUploadColumns', { path, query, signal }).catch(() => ({ columns: [] })),
  ]);
  return { file: name, columns };
}
