// One building's reasons, and its risk with some fields changed. Nothing is stored, so a read-only token may ask.
import { z } from 'zod';
import { assessRow } from '../../core/building/assess-row.ts';
import { type BuildingInput, buildingInput } from '../../core/building/fields.ts';
import { InputError, messageOf } from '../../core/common/errors.ts';
import { findingsOf } from '../../core/models/inspection/findings.ts';
import { inspectionNet } from '../../core/models/inspection/net.ts';
import { VERDICTS } from '../../core/parameters/vocabulary.ts';
import type { RunOptions } from '../../core/portfolio/options.ts';
import { urgency } from '../../core/portfolio/ranking.ts';
import { type AcceptedRow, buildRecord } from '../../core/portfolio/records.ts';
import { engineFor } from '../../core/portfolio/run-engine.ts';
import type { BuildingRecord } from '../../core/portfolio/summary.ts';
import type { Job } from '../../events/records.ts';
import { readGiven } from '../store/given.ts';
import { storedIndex } from '../store/index-object.ts';
import { readRecords } from '../store/ranking.ts';
import { criteriaOf, optionsOf } from '../store/requests.ts';
import { ownBuilding } from './buildings.ts';
import { badFields, parseOrRefuse, Refusal } from './problems.ts';
import type { Operations } from './request.ts';
import { fractions, placesIn } from './selection.ts';

/** Fits a phone. */
const PLOT_WIDTH = 380;

async function judgedAsThen(job: Job): Promise<RunOptions> {
  const [options, criteria] = await Promise.all([optionsOf(job), criteriaOf(job)]);
  return { ...options, settings: { ...options.settings, criteria } };
}

async function placeOf(job: Job, record: BuildingRecord): Promise<{ rank: number; shared_by: number }> {
  const index = storedIndex(job);
  const [erls, verdictOf] = await Promise.all([fractions(index, 'erl'), placesIn(index, 'verdict', VERDICTS)]);
  const own = urgency(Math.fround(record.erl), record.verdict);
  const place = { rank: 1, shared_by: 0 };
  erls.forEach((erl, rank) => {
    const other = urgency(erl, VERDICTS[verdictOf(rank)]);
    if (other > own) place.rank++;
    else if (other === own) place.shared_by++;
  });
  return place;
}

function changesIn(text = '{}'): BuildingInput {
  let changes: unknown;
  try {
    changes = JSON.parse(text);
  } catch (error) {
    throw badFields({ field: 'changes', message: `not JSON (${messageOf(error)})` });
  }
  return parseOrRefuse(z.object({ changes: buildingInput.omit({ id: true }) }), { changes }, 'changes').changes;
}

/** As a joined file would leave the row: findings are laid over one by one, and an answer ends the doubts on its field. */
function changed(row: AcceptedRow, changes: BuildingInput): AcceptedRow {
  const { building, defaulted, flags } = row;
  const fields = Object.keys(changes);
  const findings = changes.findings && { findings: { ...building.findings, ...changes.findings } };
  return {
    ...row,
    building: { ...building, ...changes, ...findings },
    defaulted: defaulted.filter((field) => !fields.includes(field)),
    flags: flags.filter((flag) => !fields.some((field) => flag.startsWith(`${field}_`))),
  };
}

function assessed(row: AcceptedRow, options: RunOptions): BuildingRecord {
  const assessment = assessRow(row.building, engineFor(options), {}, row.learned);
  if (assessment instanceof InputError) throw badFields({ field: 'changes', message: assessment.message });
  if (assessment instanceof Error) throw assessment;
  return buildRecord(row, assessment, options.group_by);
}

export const whatIfOperations: Operations<'getReasons' | 'getWhatIf'> = {
  async getReasons(request) {
    const { job, item } = await ownBuilding(request);
    const [[record], row, { settings }, { buildingReasons }] = await Promise.all([
      readRecords(job, [item]),
      readGiven(job, item),
      judgedAsThen(job),
      import('../../core/report/portfolio/reasons.ts'),
    ]);
    return {
      html: buildingReasons(record, settings).markup,
      place: job.indexed ? await placeOf(job, record) : undefined,
      given: row?.building,
      checklist: findingsOf(inspectionNet(settings)).map(({ place, question }) => ({ place, question })),
    };
  },

  async getWhatIf(request) {
    const { job, item } = await ownBuilding(request);
    const changes = changesIn(request.query.changes);
    const [row, options, { buildingFnFigure, fnPlot, fnPoints }] = await Promise.all([
      readGiven(job, item),
      judgedAsThen(job),
      import('../../core/report/fn-plot.ts'),
    ]);
    if (!row)
      throw new Refusal(409, "An earlier release kept none of this building's fields: assess the register again");
    const [before, after] = [assessed(row, options), assessed(changed(row, changes), options)];
    const assessedCurve = { label: 'As assessed', points: fnPoints(before.fn) };
    const changedCurves =
      Object.keys(changes).length > 0 ? [{ label: 'With the changes', points: fnPoints(after.fn) }] : [];
    const { limits, note } = buildingFnFigure(after, options.settings.criteria);
    const curves = [...changedCurves, assessedCurve];
    return {
      before,
      after,
      plot: fnPlot({ title: 'How often a fire kills several people', curves, limits, note, width: PLOT_WIDTH }),
    };
  },
};
