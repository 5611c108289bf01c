import { Buffer } from 'node:buffer';
import { textBytes } from '../common/bytes.ts';
import { InputError, ModelError } from '../common/errors.ts';
import { buildingsHeader } from '../portfolio/buildings-csv.ts';
import type { BundleReader, BundleWriter } from '../portfolio/bundle-files.ts';
import { addChanges } from '../portfolio/changes/changes.ts';
import type { RunOptions } from '../portfolio/options.ts';
import type { Plan } from '../portfolio/plan.ts';
import { decodeOffers, type Offer, type OfferIndex } from '../portfolio/programme/offers.ts';
import { addProgramme } from '../portfolio/programme/programme.ts';
import { TopList, urgency } from '../portfolio/ranking.ts';
import { openRecord, type ShortRecord } from '../portfolio/short-record.ts';
import { type BuildingRecord, HIGHEST_RISKS, type Summary } from '../portfolio/summary.ts';
import { surveyForm } from '../portfolio/survey.ts';
import { summarise } from '../portfolio/totals/summarise.ts';
import { Totals } from '../portfolio/totals/totals.ts';
import { portfolioReportFiles } from '../report/portfolio/report.ts';
import { jsonBytes, RecordedBundle, type Stamp } from './bundle/manifest.ts';
import { Overview } from './overview.ts';
import { readPlan } from './split.ts';
import { INCIDENTS_KEY } from './store/learned.ts';
import type { ObjectStore } from './store/object-store.ts';
import {
  type BuildingIndex,
  decodeBuildings,
  FEATURE_SEPARATOR,
  FILTERED_HEADER,
  REJECTED_HEADER,
  type ShardTotals,
} from './store/shard-output.ts';
import { readShardParts, type ShardPart, type Stored } from './store/stored.ts';

const POSITION_NOTE =
  'The register has no id column, so rows were matched with the earlier run by their place in the file.';

/** Merges the shards' results into a bundle, a file at a time and the manifest last. No step holds all the rows. */
export async function finishPortfolio(
  options: RunOptions,
  store: ObjectStore,
  destination: BundleWriter,
  stamp: Stamp,
  previous?: BundleReader,
  notes: string[] = [],
): Promise<Summary> {
  const plan = await readPlan(store);
  const { totals, highestRisks, parts } = await mergeShards(plan, options, store);
  if (!parts.has('buildings')) {
    throw new InputError(`${plan.input.name} has no usable row: ${totals.describeUnassessed()}`);
  }
  const summary = summarise(totals, highestRisks, plan, options);
  const counted = summary.assessed + summary.rejected + summary.filtered;
  if (counted !== plan.rows) throw new ModelError(`The shards hold ${counted} rows, and the register ${plan.rows}`);

  const bundle = new RecordedBundle(destination);
  const overview = new Overview(summary.assessed, options.group_by);
  await bundle.add('buildings.csv', buildingsCsv(parts, options, overview));
  await bundle.add('rejected.csv', csvOf(REJECTED_HEADER, parts.read('rejected')));
  if (parts.has('filtered')) await bundle.add('filtered.csv', csvOf(FILTERED_HEADER, parts.read('filtered')));
  if (parts.has('features')) await bundle.add('buildings.geojson', geoJson(parts));
  if (plan.learning) {
    summary.learning = plan.learning;
    await bundle.add('incidents.csv', store.read(INCIDENTS_KEY));
  }
  const toSurvey = overview.toSurvey();
  const { csv, survey } = surveyForm(toSurvey);
  summary.survey = survey;
  await bundle.add('survey.csv', textBytes(csv));
  if (options.budget !== undefined && options.settings.costs) {
    summary.programme = await addProgramme(
      bundle,
      () => offers(parts),
      options.budget,
      options.settings.costs,
      totals.portfolio('prospects'),
    );
  }
  if (previous) {
    summary.changes = await addChanges(bundle, buildingsCsv(parts, options), previous, options);
    if (!Object.hasOwn(plan.layout.mapping, 'id')) summary.notes.push(POSITION_NOTE);
  }
  summary.notes.push(...notes);
  await bundle.add('summary.json', jsonBytes(summary));

  const { input, layout } = plan;
  const data = { summary, registerName: input.name, mapping: layout.mapping, toSurvey, ...overview.forReport() };
  for (const [name, text] of Object.entries(portfolioReportFiles(data, options.settings))) {
    await bundle.add(name, textBytes(text));
  }
  await bundle.close(plan, options, stamp);
  return summary;
}

/** The parts that the shards wrote, each read in the register's order. */
class ShardParts {
  readonly #store: ObjectStore;
  readonly #partsByShard: ShardPart[][];

  constructor(store: ObjectStore, partsByShard: ShardPart[][]) {
    this.#store = store;
    this.#partsByShard = partsByShard;
  }

  has(part: ShardPart): boolean {
    return this.#partsByShard.some((parts) => parts.includes(part));
  }

  read<Header>(part: ShardPart): AsyncIterable<Stored<Header>> {
    const indices = this.#partsByShard.flatMap((parts, index) => (parts.includes(part) ? [index] : []));
    return readShardParts(this.#store, indices, part);
  }
}

async function mergeShards(
  plan: Plan,
  options: RunOptions,
  store: ObjectStore,
): Promise<{ totals: Totals; highestRisks: BuildingRecord[]; parts: ShardParts }> {
  const totals = new Totals(options.group_by.length);
  const highest = new TopList<ShortRecord>(HIGHEST_RISKS);
  const partsByShard: ShardPart[][] = [];
  const indices = plan.shards.map(({ index }) => index);
  for await (const { header } of readShardParts<ShardTotals>(store, indices, 'totals')) {
    totals.merge(header.totals);
    for (const record of header.highest_risks)
      highest.offer(urgency(record.erl, record.verdict), record.id, () => record);
    partsByShard.push(header.parts);
  }
  return { totals, highestRisks: highest.items().map(openRecord), parts: new ShardParts(store, partsByShard) };
}

async function* buildingsCsv(parts: ShardParts, options: RunOptions, overview?: Overview): AsyncIterable<Uint8Array> {
  yield Buffer.from(buildingsHeader(options.group_by));
  for await (const { header, body } of parts.read<BuildingIndex>('buildings')) {
    const { numbers, lines } = decodeBuildings(header, body);
    overview?.add(header.ids, numbers, lines);
    yield lines;
  }
}

async function* offers(parts: ShardParts): AsyncIterable<Iterable<Offer>> {
  for await (const { header, body } of parts.read<OfferIndex>('offers')) yield decodeOffers(header, body);
}

async function* csvOf(header: string, parts: AsyncIterable<Stored<unknown>>): AsyncIterable<Uint8Array> {
  yield Buffer.from(header);
  for await (const { body } of parts) yield body;
}

async function* geoJson(parts: ShardParts): AsyncIterable<Uint8Array> {
  yield Buffer.from('{"type":"FeatureCollection","features":[\n');
  let skipped = FEATURE_SEPARATOR.length;
  for await (const { body } of parts.read('features')) {
    yield body.subarray(skipped);
    skipped = 0;
  }
  yield Buffer.from('\n]}\n');
}
