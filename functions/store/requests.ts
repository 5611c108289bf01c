// A job's options or study can hold megabytes of users' models, so they live in S3 and the record points to them.
import { validate } from '../../core/common/validate.ts';
import { type RunOptions, runOptions } from '../../core/portfolio/options.ts';
import type { Job } from '../../events/records.ts';
import { readJson, writeObject } from '../aws/objects.ts';
import { keys } from './keys.ts';

/** Returns the key, which follows from the content: a stored request never changes. */
export async function storeRequest(agency: string, request: object): Promise<string> {
  const content = JSON.stringify(request);
  const key = keys.request(agency, content);
  await writeObject(key, content);
  return key;
}

export async function optionsOf(job: Job): Promise<RunOptions> {
  const options = validate(runOptions, await readJson(job.request_key), 'The stored options');
  return { ...options, elapsed_years: options.elapsed_years + (job.ageing_years ?? 0) };
}
