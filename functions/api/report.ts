// An assessment's summary and report are read from its bundle, so that they are the very ones that an auditor sees.
import { text } from 'node:stream/consumers';
import { openBundleZip } from '../../core/pipeline/bundle/zip.ts';
import type { Summary } from '../../core/portfolio/summary.ts';
import { guessedOrderSentence } from '../../core/report/portfolio/order.ts';
import type { Job } from '../../events/records.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { objectSource } from '../aws/objects.ts';
import { keys } from '../store/keys.ts';
import { readChosen } from '../store/requests.ts';
import { ownJob, succeededJob } from './assessments.ts';
import { Refusal } from './problems.ts';
import type { Operations } from './request.ts';

/** They can run to megabytes, and have routes of their own. */
const LISTS = ['ranking', 'map'];
const MOST_GROUP_VALUES = 500;

async function bundleOf(job: Job): Promise<(name: string) => Promise<string>> {
  const source = await objectSource(keys.bundle(job), 'The bundle');
  if (!source) throw new Refusal(404, "The assessment's bundle has been deleted");
  const { read } = await openBundleZip(source);
  return (name) => text(read(name));
}

/** Users' text is escaped in a report, so every tag here is our own. */
function sectionsOf(page: string): ResponseOf<'getReport'>['sections'] {
  const contents = /<nav.*?<\/nav>/s.exec(page)?.[0] ?? '';
  const labels = new Map(
    [...contents.matchAll(/<a href="#([\w-]+)">(.*?)<\/a>/gs)].map(([, id, label]) => [id, label]),
  );
  return [...page.matchAll(/<section id="([\w-]+)"[^>]*>(.*?)<\/section>/gs)]
    .filter(([, id]) => !LISTS.includes(id))
    .map(([, id, html]) => ({ id, label: labels.get(id) ?? id, html }));
}

export const reportOperations: Operations<'getSummary' | 'getReport' | 'getOptions'> = {
  async getSummary(request) {
    const read = await bundleOf(await succeededJob(request, 'portfolio'));
    return JSON.parse(await read('summary.json'));
  },

  async getReport(request) {
    const job = await succeededJob(request, 'portfolio', 'study');
    const read = await bundleOf(job);
    const sections = sectionsOf(await read('report.html'));
    if (job.kind === 'study') return { sections, groups: [], highest_ids: [] };
    const summary: Summary = JSON.parse(await read('summary.json'));
    return {
      sections,
      highest_ids: summary.highest_risks.map(({ id }) => id),
      ranking_caution: guessedOrderSentence(summary),
      groups: summary.groups.map(({ column, values }) => ({
        column,
        values: values.slice(0, MOST_GROUP_VALUES).map(({ value }) => value),
      })),
    };
  },

  async getOptions(request) {
    return readChosen(await ownJob(request));
  },
};
