import { cleanText } from '../../core/tables/cells/values.ts';
import { historyEntry } from '../../events/buildings.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { BuildingItem, Job } from '../../events/records.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { readBytes } from '../aws/objects.ts';
import { assessmentOf } from '../jobs/state.ts';
import { findBuilding, pageOfHistory } from '../store/buildings.ts';
import { type ColumnReader, improvisedIndex, storedIndex } from '../store/index-object.ts';
import { keys } from '../store/keys.ts';
import { columnsFromRecords, readRanks, readRecords } from '../store/ranking.ts';
import { jobs } from '../store/records.ts';
import { criteriaOf } from '../store/requests.ts';
import { succeededJob } from './assessments.ts';
import { cursorAt, positionOf } from './cursors.ts';
import { mapOf } from './map.ts';
import { Refusal } from './problems.ts';
import type { ApiRequest, Operations } from './request.ts';
import { select } from './selection.ts';

/** An id is stored as the register's reader tidied it, and may be asked for as it was sent. */
function storedId({ path }: ApiRequest<unknown>): string {
  return cleanText(path.building_id.trim());
}

export async function ownBuilding(request: ApiRequest<unknown>): Promise<{ job: Job; item: BuildingItem }> {
  const job = await succeededJob(request, 'portfolio');
  const item = await findBuilding(job, storedId(request));
  if (!item) throw new Refusal(404, 'No building with that id was assessed: see rejected.csv in the bundle');
  return { job, item };
}

function indexOf(job: Job): ColumnReader {
  if (job.indexed) return storedIndex(job);
  const { indexed_rows, improvised_index_buildings } = SERVICE_LIMITS;
  if ((job.totals?.assessed ?? 0) <= improvised_index_buildings) {
    return improvisedIndex(job, () => columnsFromRecords(job));
  }
  throw new Refusal(
    409,
    (job.rows ?? 0) > indexed_rows
      ? `Past ${indexed_rows.toLocaleString('en')} rows, buildings are listed by ERL alone: use the bundle's buildings.csv`
      : 'An earlier release made this assessment, which can be listed by ERL alone: assess the register again',
  );
}

/** Nothing for a trial, or for what a job wrote on its way to failing, being cancelled or starting again. */
async function historyOf(
  agency: string,
  id: string,
  item: BuildingItem,
): Promise<ResponseOf<'getBuildingHistory'>['items']> {
  const job = await jobs.get({ agency, id: item.job_id });
  if (job?.status !== 'succeeded' || job.what_if || job.deleted_at || job.generation !== item.generation) return [];
  const { name, created_at, upload_id, schedule_id } = assessmentOf(job);
  const id_is_row_number = id === (job.has_id_column ? `row-${item.row}` : `${item.row}`);
  const source = { assessment_id: job.id, assessment_name: name, created_at, upload_id, schedule_id };
  return [historyEntry.parse({ ...item, ...source, id_is_row_number })];
}

export const buildingOperations: Operations<
  'listBuildings' | 'getMap' | 'getBuilding' | 'getBuildingPlot' | 'getBuildingHistory'
> = {
  async listBuildings(request) {
    const job = await succeededJob(request, 'portfolio');
    const first = Number.parseInt(positionOf(request) ?? '0', 16);
    const selected = Object.keys(request.query).length > 0 ? await select(indexOf(job), request.query) : undefined;
    const total = selected?.length ?? job.totals?.assessed ?? 0;
    const end = Math.min(first + request.page.limit, total);
    const ranks = Array.from({ length: end - first }, (_, place) => selected?.[first + place] ?? first + place);
    return {
      items: await readRanks(job, ranks),
      total,
      next_cursor: cursorAt(request, end < total ? end.toString(16) : undefined),
    };
  },

  async getMap(request) {
    return mapOf(indexOf(await succeededJob(request, 'portfolio')), request.query);
  },

  async getBuilding(request) {
    const { job, item } = await ownBuilding(request);
    return (await readRecords(job, [item]))[0];
  },

  async getBuildingPlot(request) {
    const { job, item } = await ownBuilding(request);
    if (item.has_plot) return (await readBytes(keys.plot(job, item.row))).toString();
    const { buildingFnPlot } = await import('../../core/report/fn-plot.ts');
    const [[record], criteria] = await Promise.all([readRecords(job, [item]), criteriaOf(job)]);
    return buildingFnPlot(record, criteria);
  },

  async getBuildingHistory(request) {
    const { agency, page } = request;
    const [id, after] = [storedId(request), positionOf(request)];
    const { items, last } = await pageOfHistory(agency, id, page.limit, after);
    if (items.length === 0 && after === undefined) throw new Refusal(404, 'No building with that id was assessed');
    const entries = await Promise.all(items.map((item) => historyOf(agency, id, item)));
    return { items: entries.flat(), next_cursor: cursorAt(request, last) };
  },
};
