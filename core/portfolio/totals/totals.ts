import { LABEL_FIELDS } from '../../building/fields.ts';
import type { BuildingAssessment, ResultColumns } from '../../building/result.ts';
import { ACTIONS, ROUTES, VERDICTS } from '../../parameters/vocabulary.ts';
import type { RegisterRow, Rejection } from '../../register/register.ts';
import { addProspects } from '../programme/prospects.ts';
import type { AcceptedRow } from '../records.ts';
import { type ExactSums, MONEY_UNIT } from './exact-sums.ts';
import { addToGroup } from './group-sums.ts';
import { KeyedSums, type StoredKeyedSums } from './keyed-sums.ts';

export const MEASURE_SLOT = { buildings: 0, best: 1, deathsAverted: 2, cost: 3 };
export const FIELD_SLOT = { given: 0, inferred: 1, defaulted: 2, swing: 3 };

type PortfolioSum =
  | 'all'
  | 'verdicts_p95'
  | 'design_verdicts'
  | 'makeup'
  | 'route_events'
  | 'main_routes'
  | 'prospects'
  | 'failed_in_model';

const MOST_CAUSES_NAMED = 3;

/** Everything that is added up over rows. Shards' totals merge exactly, in any order. */
export class Totals {
  readonly measures = new KeyedSums();
  readonly firstSteps = new KeyedSums();
  readonly drivers = new KeyedSums();
  readonly fields = new KeyedSums();
  readonly flags = new KeyedSums();
  readonly rejections = new KeyedSums();
  readonly filters = new KeyedSums();
  readonly groups: KeyedSums[];
  readonly #portfolio = new KeyedSums();

  constructor(groupColumnCount: number) {
    this.groups = Array.from({ length: groupColumnCount }, () => new KeyedSums());
  }

  portfolio(name: PortfolioSum): ExactSums {
    return this.#portfolio.of(name);
  }

  addAssessed(row: AcceptedRow, result: ResultColumns, assessment: BuildingAssessment): void {
    const { curves, eventsPerYear } = assessment.outcome;
    addToGroup(this.portfolio('all'), result, curves);
    for (const [index, value] of row.groups.entries()) addToGroup(this.groups[index].of(value), result, curves);
    this.portfolio('verdicts_p95').add(VERDICTS.indexOf(result.verdict_p95), 1);
    this.portfolio('design_verdicts').add(VERDICTS.indexOf(result.design_verdict), 1);
    this.portfolio('makeup').addList(assessment.makeup, 1, 0);
    this.portfolio('route_events').addList(
      ROUTES.map((route) => eventsPerYear[route]),
      1,
      0,
    );
    this.portfolio('main_routes').add(ROUTES.indexOf(result.main_route), 1);
    if (result.first_step) this.firstSteps.of(result.first_step).add(ACTIONS.indexOf(result.action), 1);
    addProspects(this.portfolio('prospects'), result);
    this.#addMeasures(result);
    this.#addDataQuality(row, result, assessment.swings);
  }

  addUnassessed(row: Exclude<RegisterRow, AcceptedRow>): void {
    if (row.status === 'filtered') this.filters.count(row.cause);
    else this.rejections.count(kindOfRejection(row));
  }

  /** Why nothing could be assessed, as the end of an error message. */
  describeUnassessed(): string {
    const causes = [...commonestCauses(this.rejections), ...commonestCauses(this.filters)]
      .sort((first, second) => second.rows - first.rows)
      .slice(0, MOST_CAUSES_NAMED)
      .map(({ cause, rows }) => `${cause} (${rows} ${rows === 1 ? 'row' : 'rows'})`);
    return causes.length === 0 ? 'it has no rows' : `the commonest causes are: ${causes.join('; ')}`;
  }

  merge(stored: StoredKeyedSums[]): void {
    for (const [index, sums] of this.#all().entries()) sums.merge(stored[index]);
  }

  toJSON(): StoredKeyedSums[] {
    return this.#all().map((sums) => sums.toJSON());
  }

  #all(): KeyedSums[] {
    const { measures, firstSteps, drivers, fields, flags, rejections, filters, groups } = this;
    return [this.#portfolio, measures, firstSteps, drivers, fields, flags, rejections, filters, ...groups];
  }

  #addMeasures(result: ResultColumns): void {
    for (const { measure, deaths_averted_per_year, cost, unconfirmed } of result.measures) {
      if (unconfirmed !== undefined) continue;
      const sums = this.measures.of(measure);
      sums.add(MEASURE_SLOT.buildings, 1);
      sums.add(MEASURE_SLOT.deathsAverted, deaths_averted_per_year);
      if (cost !== undefined) sums.add(MEASURE_SLOT.cost, cost / MONEY_UNIT);
    }
    if (result.best_measure) this.measures.of(result.best_measure).add(MEASURE_SLOT.best, 1);
    if (result.main_driver) this.drivers.count(result.main_driver);
  }

  #addDataQuality(row: AcceptedRow, result: ResultColumns, swings: BuildingAssessment['swings']): void {
    for (const field in row.building) {
      if (row.building[field as keyof typeof row.building] === undefined) continue;
      if (!LABEL_FIELDS.has(field) && !row.defaulted.includes(field)) this.fields.of(field).add(FIELD_SLOT.given, 1);
    }
    for (const field of result.inferred) this.fields.of(field).add(FIELD_SLOT.inferred, 1);
    for (const field of result.defaulted) this.fields.of(field).add(FIELD_SLOT.defaulted, 1);
    for (const { field, swing } of swings) this.fields.of(field).add(FIELD_SLOT.swing, swing);
    for (const flag of result.flags) this.flags.count(flag);
  }
}

/** The cause without the row's own figures, so that like faults are counted together. */
function kindOfRejection({ column, cause }: Rejection): string {
  const kind = cause.replace(/\brow \d+/, 'an earlier row').replace(/: \d.*/s, '');
  return column === '' ? kind : `${column}: ${kind}`;
}

const MOST_CAUSES_LISTED = 20;

/** Most rows first. Rarer causes are pooled, so the counts still add up. */
export function commonestCauses(counts: KeyedSums): { cause: string; rows: number }[] {
  const { kept, rest } = counts.settle();
  const causes = kept.map(([cause, sums]) => ({ cause, rows: sums.value(0) }));
  causes.sort((first, second) => second.rows - first.rows);
  const others = causes.splice(MOST_CAUSES_LISTED).reduce((total, { rows }) => total + rows, rest?.value(0) ?? 0);
  return others > 0 ? [...causes, { cause: 'other causes', rows: others }] : causes;
}
