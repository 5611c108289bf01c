import { buildingSummary } from '../../events/assessments.ts';
import type { BuildingItem, Job } from '../../events/records.ts';
import { readBytes } from '../aws/objects.ts';
import { findBuilding, pageOfHistory } from '../store/buildings.ts';
import { keys } from '../store/keys.ts';
import { readRanks, readRecords } from '../store/ranking.ts';
import { jobs } from '../store/records.ts';
import { criteriaOf } from '../store/requests.ts';
import { succeededJob } from './assessments.ts';
import { cursorAt, positionOf } from './cursors.ts';
import { Refusal } from './problems.ts';
import type { ApiRequest, Operations } from './request.ts';

async function assessedPortfolio(request: ApiRequest<unknown>): Promise<Job> {
  const job = await succeededJob(request);
  if (job.kind !== 'portfolio') throw new Refusal(409, "A study's results are in its bundle");
  return job;
}

async function ownBuilding(request: ApiRequest<unknown>): Promise<{ job: Job; item: BuildingItem }> {
  const job = await assessedPortfolio(request);
  const item = await findBuilding(job.agency, request.path.building_id, job.id);
  if (!item) throw new Refusal(404, 'No building with that id was assessed: see rejected.csv in the bundle');
  return { job, item };
}

export const buildingOperations: Operations<
  'listBuildings' | 'getBuilding' | 'getBuildingPlot' | 'getBuildingHistory'
> = {
  async listBuildings(request) {
    const job = await assessedPortfolio(request);
    const assessed = job.totals?.assessed ?? 0;
    const first = Number.parseInt(positionOf(request) ?? '0', 16);
    const end = Math.min(first + request.page.limit, assessed);
    return {
      items: await readRanks(job, first, end),
      next_cursor: cursorAt(request, end < assessed ? end.toString(16) : undefined),
    };
  },

  async getBuilding(request) {
    const { job, item } = await ownBuilding(request);
    return (await readRecords(job, item))[0];
  },

  async getBuildingPlot(request) {
    const { job, item } = await ownBuilding(request);
    if (item.has_plot) return (await readBytes(keys.plot(job, item.row))).toString();
    const { buildingFnPlot } = await import('../../core/report/fn-plot.ts');
    const [[record], criteria] = await Promise.all([readRecords(job, item), criteriaOf(job)]);
    return buildingFnPlot(record, criteria);
  },

  async getBuildingHistory(request) {
    const { agency, path, page } = request;
    const after = positionOf(request);
    const { items, last } = await pageOfHistory(agency, path.building_id, page.limit, after);
    if (items.length === 0 && after === undefined) throw new Refusal(404, 'No building with that id was assessed');
    // A job that is running, failed or cancelled has written some of its buildings too.
    const entries = items.map(async (item) => {
      const job = await jobs.get({ agency, id: item.job_id });
      if (job?.status !== 'succeeded') return [];
      return [{ assessment_id: job.id, created_at: job.created_at, ...buildingSummary.parse(item) }];
    });
    return { items: (await Promise.all(entries)).flat(), next_cursor: cursorAt(request, last) };
  },
};
