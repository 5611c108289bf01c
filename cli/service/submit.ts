import { existsSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { sha256Of } from '../../core/common/bytes.ts';
import { InputError } from '../../core/common/errors.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import { validate } from '../../core/common/validate.ts';
import { zipBundle } from '../../core/pipeline/bundle/zip.ts';
import { elapsedYearsSince, MANIFEST_NAME, readManifest } from '../../core/portfolio/changes/earlier-manifest.ts';
import { studyInput } from '../../core/study/input.ts';
import type { ByteSource } from '../../core/tables/source.ts';
import { bytesSource } from '../../core/tables/source.ts';
import type { Assessment, AssessmentRequest } from '../../events/assessments.ts';
import { recordId } from '../../events/names.ts';
import { openBundle } from '../files/bundle-folder.ts';
import { readDocumentWithModels } from '../files/disk.ts';
import { fileSource } from '../files/register-file.ts';
import { type RunFlags, runOptionsFrom } from '../portfolio/run-options.ts';
import { print, printJson, printNotice } from '../terminal/print.ts';
import type { ServiceClient } from './client.ts';
import { fetchResults } from './results.ts';
import { uploadFile } from './transfer.ts';

export interface SubmitFlags extends RunFlags {
  out?: string;
  since?: string;
  study?: boolean;
  json?: boolean;
}

const STUDY_FLAGS = ['study', 'seed', 'out', 'json', 'url'];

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
  const options = runOptionsFrom(flags);
  const request: AssessmentRequest = { options };
  if (flags.since !== undefined && recordId.safeParse(flags.since).success && !existsSync(flags.since)) {
    request.since_assessment_id = flags.since;
  } else if (flags.since !== undefined) {
    const earlier = await sendEarlierBundle(client, flags.since, source);
    request.since_upload_id = earlier.id;
    options.elapsed_years = flags.elapsedYears ?? earlier.years;
    printNotice(`The buildings are aged by ${formatNumber(options.elapsed_years)} years. --elapsed-years sets that.`);
  }
  return { ...request, upload_id: await uploadFile(client, source) };
}

function studyRequest(file: string, flags: SubmitFlags): AssessmentRequest {
  const misplaced = Object.keys(flags).find((name) => !STUDY_FLAGS.includes(name));
  if (misplaced) {
    const option = misplaced.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
    throw new InputError(`--${option} is for registers. A study holds its settings in its own file`);
  }
  const study = validate(studyInput, readDocumentWithModels(file), file);
  return { study: { ...study, seed: flags.seed ?? study.seed } };
}

/** With `out`, waits for the results. Without, prints the assessment's id and leaves it running. */
export async function submit(client: ServiceClient, file: string, flags: SubmitFlags): Promise<void> {
  const source = flags.study || /\.ya?ml$/i.test(file) ? undefined : fileSource(file);
  const study = source ? undefined : studyRequest(file, flags);
  const start = async (): Promise<Assessment> =>
    client.call('createAssessment', { body: source ? await portfolioRequest(client, source, flags) : study });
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
