import { SWING_FIELDS } from '../../building/decisions/unknowns.ts';
import { LABEL_FIELDS } from '../../building/fields.ts';
import type { BuildingAssessment, ResultColumns } from '../../building/result.ts';
import { ByPlace } from '../../common/by-place.ts';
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
  // Every row adds to these, so they are looked up once. There are too few names for any to be pooled.
  readonly #all = this.portfolio('all');
  readonly #highVerdicts = this.portfolio('verdicts_p95');
  readonly #designVerdicts = this.portfolio('design_verdicts');
  readonly #makeup = this.portfolio('makeup');
  readonly #events = this.portfolio('route_events');
  readonly #mainRoutes = this.portfolio('main_routes');
  readonly #prospects = this.portfolio('prospects');
  readonly #ofGiven = new ByPlace((field) => (LABEL_FIELDS.has(field) ? undefined : this.fields.of(field)));
  readonly #ofSwings: (ExactSums | undefined)[] = SWING_FIELDS.map(() => undefined);
  readonly #ofLists = new Map<string[], ExactSums[]>();

  constructor(groupColumnCount: number) {
    this.groups = Array.from({ length: groupColumnCount }, () => new KeyedSums());
  }

  portfolio(name: PortfolioSum): ExactSums {
    return this.#portfolio.of(name);
  }

  addAssessed(row: AcceptedRow, result: ResultColumns, assessment: BuildingAssessment): void {
    const { curves, eventsPerYear } = assessment.outcome;
    addToGroup(this.#all, result, curves);
    for (let index = 0; index < row.groups.length; index++)
      addToGroup(this.groups[index].of(row.groups[index]), result, curves);
    this.#highVerdicts.count(VERDICTS.indexOf(result.verdict_p95));
    this.#designVerdicts.count(VERDICTS.indexOf(result.design_verdict));
    this.#makeup.addList(assessment.makeup, 1, 0);
    this.#events.addList([eventsPerYear.flat, eventsPerYear.floor, eventsPerYear.stair, eventsPerYear.wall], 1, 0);
    this.#mainRoutes.count(ROUTES.indexOf(result.main_route));
    if (result.first_step) this.firstSteps.of(result.first_step).count(ACTIONS.indexOf(result.action));
    addProspects(this.#prospects, result);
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
    for (const [index, sums] of this.#keyed().entries()) sums.merge(stored[index]);
  }

  toJSON(): StoredKeyedSums[] {
    return this.#keyed().map((sums) => sums.toJSON());
  }

  #keyed(): KeyedSums[] {
    const { measures, firstSteps, drivers, fields, flags, rejections, filters, groups } = this;
    return [this.#portfolio, measures, firstSteps, drivers, fields, flags, rejections, filters, ...groups];
  }

  #addMeasures(result: ResultColumns): void {
    for (const { measure, deaths_averted_per_year, cost, unconfirmed } of result.measures) {
      if (unconfirmed !== undefined) continue;
      const sums = this.measures.of(measure);
      sums.count(MEASURE_SLOT.buildings);
      sums.add(MEASURE_SLOT.deathsAverted, deaths_averted_per_year);
      if (cost !== undefined) sums.add(MEASURE_SLOT.cost, cost / MONEY_UNIT);
    }
    if (result.best_measure) this.measures.of(result.best_measure).count(MEASURE_SLOT.best);
    if (result.main_driver) this.drivers.count(result.main_driver);
  }

  #addDataQuality({ building, defaulted }: AcceptedRow, result: ResultColumns, swings: number[]): void {
    let place = 0;
    for (const field in building) {
      const isGiven = building[field as keyof typeof building] !== undefined;
      if (isGiven && (defaulted.length === 0 || !defaulted.includes(field)))
        this.#ofGiven.at(place, field)?.count(FIELD_SLOT.given);
      place++;
    }
    for (const sums of this.#ofFields(result.inferred)) sums.count(FIELD_SLOT.inferred);
    for (const sums of this.#ofFields(result.defaulted)) sums.count(FIELD_SLOT.defaulted);
    for (let index = 0; index < swings.length; index++) {
      if (swings[index] === 0) continue;
      this.#ofSwings[index] ??= this.fields.of(SWING_FIELDS[index]);
      this.#ofSwings[index]?.add(FIELD_SLOT.swing, swings[index]);
    }
    for (const flag of result.flags) this.flags.count(flag);
  }

  #ofFields(fields: string[]): ExactSums[] {
    let sums = this.#ofLists.get(fields);
    if (sums === undefined) {
      sums = fields.map((field) => this.fields.of(field));
      this.#ofLists.set(fields, sums);
    }
    return sums;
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
