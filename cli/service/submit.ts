import { existsSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { sha256Of } from '../../core/common/bytes.ts';
import { InputError } from '../../core/common/errors.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import { validate } from '../../core/common/validate.ts';
import { zipBundle } from '../../core/pipeline/bundle/zip.ts';
import { elapsedYearsSince, MANIFEST_NAME, readManifest } from '../../core/portfolio/changes/earlier-manifest.ts';
import type { RegisterCheck } from '../../core/register/check.ts';
import { studyInput } from '../../core/study/input.ts';
import type { ByteSource } from '../../core/tables/source.ts';
import { bytesSource } from '../../core/tables/source.ts';
import type { Assessment } from '../../events/assessments.ts';
import { recordId } from '../../events/names.ts';
import type { SentOf } from '../../events/routes.ts';
import { openBundle } from '../files/bundle-folder.ts';
import { readDocumentWithModels } from '../files/disk.ts';
import { fileSource } from '../files/register-file.ts';
import { describeCheck } from '../portfolio/check.ts';
import type { RunFlags } from '../portfolio/run-options.ts';
import { print, printJson, printNotice } from '../terminal/print.ts';
import { chosenOptions } from './chosen-options.ts';
import type { ServiceClient } from './client.ts';
import { fetchResults, requireSuccess, waitForEnd } from './results.ts';
import { uploadFile, withUploads } from './transfer.ts';

export interface SubmitFlags extends RunFlags {
  out?: string;
  since?: string;
  study?: boolean;
  name?: string;
  whatIf?: boolean;
  check?: boolean;
  json?: boolean;
}

type AssessmentRequest = SentOf<'createAssessment'>;

const STUDY_FLAGS = ['study', 'seed', 'out', 'json', 'url', 'name', 'whatIf'];

/** All that a comparison reads of the earlier bundle. */
const COMPARED_FILES = [MANIFEST_NAME, 'buildings.csv'];

/** Uploads an earlier bundle, and finds how far the register has aged since, as `assess --since` does. */
async function sendEarlierBundle(
  client: ServiceClient,
  path: string,
  source: ByteSource,
): Promise<{ id: string; years: number }> {
  const read = await openBundle(path);
  const years = elapsedYearsSince(await readManifest(read), await sha256Of(source.read()), new Date().toISOString());
  const zip = zipBundle(async (bundle) => {
    for (const name of COMPARED_FILES) await bundle.add(name, read(name));
  });
  return { id: await uploadFile(client, bytesSource('bundle.zip', await buffer(zip))), years };
}

async function portfolioRequest(
  client: ServiceClient,
  source: ByteSource,
  flags: SubmitFlags,
): Promise<AssessmentRequest> {
  const options = chosenOptions(flags);
  const request: AssessmentRequest = { options, check_only: flags.check };
  if (flags.since !== undefined && recordId.safeParse(flags.since).success && !existsSync(flags.since)) {
    request.since_assessment_id = flags.since;
  } else if (flags.since !== undefined) {
    const earlier = await sendEarlierBundle(client, flags.since, source);
    request.since_upload_id = earlier.id;
    const years = flags.elapsedYears ?? earlier.years;
    options.elapsed_years = years;
    printNotice(`The buildings are aged by ${formatNumber(years)} years. --elapsed-years sets that.`);
  }
  return request;
}

function studyRequest(file: string, flags: SubmitFlags): AssessmentRequest {
  const misplaced = Object.keys(flags).find((name) => !STUDY_FLAGS.includes(name));
  if (misplaced) {
    const option = misplaced.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(`--${option} is for registers. A study holds its settings in its own file`);
  }
  const written = readDocumentWithModels(file);
  validate(studyInput, written, file);
  return { study: { ...(written as object), ...(flags.seed !== undefined && { seed: flags.seed }) } };
}

async function showCheck(client: ServiceClient, { id, name }: Assessment, { json }: SubmitFlags): Promise<void> {
  requireSuccess(await waitForEnd(client, id));
  const check = await client.call('getCheck', { path: { assessment_id: id } });
  if (json) printJson(check);
  else print(...describeCheck(check as unknown as RegisterCheck));
  if (check.accepted === 0) throw new InputError(`${name}: no row can be assessed`);
}

/** With `out`, waits for the results. Without, prints the assessment's id and leaves it running. */
export async function submit(client: ServiceClient, file: string, flags: SubmitFlags): Promise<void> {
  const source = flags.study || /\.ya?ml$/i.test(file) ? undefined : fileSource(file);
  const study = source ? undefined : studyRequest(file, flags);
  if (flags.check && (flags.out ?? flags.since) !== undefined)
    throw new InputError('--check takes no --out or --since');
  const start = async (): Promise<Assessment> => {
    const body = {
      name: flags.name,
      what_if: flags.whatIf,
      ...(source ? await portfolioRequest(client, source, flags) : study),
    };
    return withUploads(client, source, flags, (uploads) =>
      client.call('createAssessment', { body: { ...body, ...uploads } }),
    );
  };
  if (flags.check) return showCheck(client, await start(), flags);
  if (flags.out === undefined) {
    const assessment = await start();
    if (flags.json) printJson(assessment);
    else print(assessment.id);
    return;
  }
  const begin = async (): Promise<string> => {
    const { id } = await start();
    printNotice(`Submitted as assessment ${id}`);
    return id;
  };
  await fetchResults(client, begin, { out: flags.out, json: flags.json, input: file });
}
