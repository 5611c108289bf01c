import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError } from '../../core/common/errors.ts';
import { openBundleZip } from '../../core/pipeline/bundle/zip.ts';
import { MANIFEST_NAME } from '../../core/portfolio/changes/earlier-manifest.ts';
import type { Summary } from '../../core/portfolio/summary.ts';
import type { RegisterLayout } from '../../core/register/register.ts';
import type { Study } from '../../core/study/study.ts';
import type { Assessment } from '../../events/assessments.ts';
import { writeBundleFolder } from '../files/bundle-folder.ts';
import { describeLayout, fileSource } from '../files/register-file.ts';
import { describeSummary } from '../portfolio/summary-text.ts';
import { describeStudy } from '../study/describe.ts';
import { print, printJson, printNotice } from '../terminal/print.ts';
import { startProgress } from '../terminal/progress.ts';
import type { ServiceClient } from './client.ts';
import { downloadZip } from './transfer.ts';

const POLL_MS = { first: 100, longest: 2000, growth: 1.15 };

/** Shows progress until the assessment has ended, in whatever way. */
export async function waitForEnd(client: ServiceClient, id: string): Promise<Assessment> {
  const bar = startProgress('Assessing', 'shards');
  try {
    for (let pauseMs = POLL_MS.first; ; pauseMs = Math.min(POLL_MS.longest, pauseMs * POLL_MS.growth)) {
      const assessment = await client.call('getAssessment', { path: { assessment_id: id } });
      if (assessment.status !== 'queued' && assessment.status !== 'running') return assessment;
      const { shards = 0, shards_done = 0 } = assessment.progress ?? {};
      const stage = shards_done < shards ? 'Assessing' : 'Writing the bundle';
      bar.update(shards_done, shards, shards === 0 ? 'Reading' : stage);
      await sleep(pauseMs);
    }
  } finally {
    bar.stop();
  }
}

/** Throws what `assess` would have thrown, so that the exit code is the same. */
export function requireSuccess({ id, status, failure }: Assessment): void {
  if (status === 'succeeded') return;
  if (failure?.fault === 'input') throw new InputError(failure.message);
  throw new Error(
    failure ? `${failure.message}. "firerisk retry ${id}" redoes what is missing` : `${id} was ${status}`,
  );
}

function printResults({ kind }: Assessment, out: string, json?: boolean): void {
  const read = <Content>(name: string): Content => JSON.parse(readFileSync(join(out, name), 'utf8'));
  const show = <Result>(result: Result, describe: (result: Result) => string[]): void =>
    json
      ? printJson(result)
      : print(...describe(result), '', `Results are in ${out}: open ${join(out, 'report.html')}`);
  if (kind === 'study') show(read<Study>('study.json'), describeStudy);
  else {
    const { mapping, read_as } = read<{ mapping: RegisterLayout['mapping']; read_as: RegisterLayout }>(MANIFEST_NAME);
    printNotice(...describeLayout({ ...read_as, mapping }), '');
    show(read<Summary>('summary.json'), describeSummary);
  }
}

/** Waits for the assessment that `begin` names, unpacks its bundle and prints it. An unusable `out` is refused first. */
export async function fetchResults(
  client: ServiceClient,
  begin: () => Promise<string>,
  { out, json, input }: { out: string; json?: boolean; input?: string },
): Promise<void> {
  const assessment = await writeBundleFolder(
    out,
    async (bundle, scratch) => {
      const ended = await waitForEnd(client, await begin());
      requireSuccess(ended);
      for (const note of ended.notes ?? []) printNotice(`warning: ${note}`);
      mkdirSync(scratch, { recursive: true });
      const file = join(scratch, 'bundle.zip');
      await downloadZip(client, ended.id, file);
      const { names, read } = await openBundleZip(fileSource(file));
      for (const name of names) await bundle.add(name, read(name));
      return ended;
    },
    input,
  );
  printResults(assessment, out, json);
}
