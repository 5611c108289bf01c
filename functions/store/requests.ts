// A job's options or study can hold megabytes of users' models, so they live in S3 and the record points to them.
// Only what the user chose is stored, so that a schedule takes up each release's defaults.
import { validate } from '../../core/common/validate.ts';
import { type RunOptions, runOptions } from '../../core/portfolio/options.ts';
import { type CriteriaSettings, criteriaSettings } from '../../core/settings/criteria.ts';
import { chosenSettings, FIRST_CRITERIA } from '../../core/settings/stored.ts';
import type { Job } from '../../events/records.ts';
import { readJson } from '../aws/objects.ts';

/** Options or a study, as they were sent. */
export type Chosen = Record<string, unknown> & { settings?: { criteria?: object } };

export async function readChosen({ request_key }: Pick<Job, 'request_key'>): Promise<Chosen> {
  const stored = (await readJson(request_key)) as Chosen;
  return { ...stored, settings: chosenSettings(stored.settings) };
}

export async function optionsOf(job: Job): Promise<RunOptions> {
  const options = validate(runOptions, await readChosen(job), 'The stored options');
  return { ...options, elapsed_years: options.elapsed_years + (job.ageing_years ?? 0) };
}

/** Those that the job's verdicts were given by, whatever the defaults have since become. */
export async function criteriaOf(job: Job): Promise<CriteriaSettings> {
  const { settings } = await readChosen(job);
  return criteriaSettings.parse({ ...(job.default_criteria ?? FIRST_CRITERIA), ...settings?.criteria });
}
