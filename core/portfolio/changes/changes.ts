import { Buffer } from 'node:buffer';
import { sha256Of } from '../../common/bytes.ts';
import { canonical } from '../../common/canonical.ts';
import { rounded } from '../../common/rounding.ts';
import { ENGINE_VERSION } from '../../common/version.ts';
import { csvHeader, csvLine } from '../../tables/writing/csv-cells.ts';
import type { BundleReader, BundleWriter } from '../bundle-files.ts';
import type { RunOptions } from '../options.ts';
import { TopList } from '../ranking.ts';
import type { Summary } from '../summary.ts';
import { ExactSums } from '../totals/exact-sums.ts';
import { alteredBundle, type ComparedRow, comparedRows, EarlierRisks, type Risk } from './compared-rows.ts';
import { type Manifest, readManifest } from './earlier-manifest.ts';

type Changes = NonNullable<Summary['changes']>;
type Change = Changes['largest'][number];

/** A smaller move in a row's ERL and deaths a year counts as none. */
const MOVED_SHARE = 0.01;
const BUILDINGS = 'buildings.csv';
const LARGEST_CHANGES = 50;
const HEADER = csvHeader([
  'id',
  'name',
  'change',
  'causes',
  'previous_erl',
  'erl',
  'previous_deaths_per_year',
  'deaths_per_year',
  'previous_verdict',
  'verdict',
]);

function settingsDiffer(earlier: Manifest, { settings, seed, defaults }: RunOptions): boolean {
  // Costs rank measures, and move no risk.
  const before = [earlier.engine_version, earlier.seed, earlier.options.defaults, { ...earlier.settings, costs: null }];
  return canonical(before) !== canonical([ENGINE_VERSION, seed, defaults, { ...settings, costs: null }]);
}

function kindOfChange(before: Risk | undefined, now: Risk | undefined): Change['change'] | undefined {
  if (before === undefined) return 'new';
  if (now === undefined) return 'gone';
  if (before.verdict !== now.verdict) return 'verdict_changed';
  const moved = (from: number, to: number): boolean => Math.abs(to - from) > MOVED_SHARE * from;
  return moved(before.erl, now.erl) || moved(before.deaths, now.deaths) ? 'risk_moved' : undefined;
}

class ChangeLog {
  readonly counts = { new: 0, gone: 0, verdict_changed: 0, risk_moved: 0, unchanged: 0 };
  readonly causes = { data: 0, time: 0, settings: 0 };
  readonly largest = new TopList<Change>(LARGEST_CHANGES);
  readonly #timePassed: boolean;
  readonly #settingsDiffer: boolean;

  constructor(earlier: Manifest, options: RunOptions) {
    this.#timePassed = earlier.elapsed_years !== options.elapsed_years;
    this.#settingsDiffer = settingsDiffer(earlier, options);
  }

  /** Counts the row, and gives its line in changes.csv if it changed. */
  note({ id, name, ages }: ComparedRow, before: Risk | undefined, now: Risk | undefined): string {
    const change = kindOfChange(before, now);
    this.counts[change ?? 'unchanged']++;
    if (change === undefined) return '';
    const causes: Change['causes'] = [];
    if (before?.dataHash !== now?.dataHash) causes.push('data');
    if (before && now && ages && this.#timePassed) causes.push('time');
    if (before && now && this.#settingsDiffer) causes.push('settings');
    for (const cause of causes) this.causes[cause]++;
    this.largest.offer(Math.abs((now?.erl ?? 0) - (before?.erl ?? 0)), id, () => ({
      id,
      change,
      causes,
      ...(before && { previous_erl: before.erl, previous_verdict: before.verdict }),
      ...(now && { erl: now.erl, verdict: now.verdict }),
    }));
    const risks = [before?.erl, now?.erl, before?.deaths, now?.deaths, before?.verdict, now?.verdict];
    return csvLine([id, name, change, causes.join(' '), ...risks]);
  }
}

/** An earlier bundle's manifest, once its buildings.csv is known to be the one that the manifest lists. */
export async function checkedManifest(previous: BundleReader): Promise<Manifest> {
  const manifest = await readManifest(previous);
  if ((await sha256Of(previous(BUILDINGS))) === manifest.files[BUILDINGS]?.sha256) return manifest;
  throw alteredBundle();
}

/** Joins this run's buildings.csv to an earlier bundle's by id, and adds changes.csv. */
export async function addChanges(
  bundle: BundleWriter,
  buildingsCsv: AsyncIterable<Uint8Array>,
  previous: BundleReader,
  options: RunOptions,
): Promise<Changes> {
  const manifest = await checkedManifest(previous);
  const earlier = new EarlierRisks();
  const earlierDeaths = new ExactSums();
  for await (const rows of comparedRows(previous(BUILDINGS))) {
    for (const row of rows) {
      earlier.add(row);
      earlierDeaths.add(0, row.deaths);
    }
  }

  const log = new ChangeLog(manifest, options);
  async function* lines(): AsyncIterable<Uint8Array> {
    yield Buffer.from(HEADER);
    for await (const rows of comparedRows(buildingsCsv)) {
      yield Buffer.from(rows.map((row) => log.note(row, earlier.match(row.id), row)).join(''));
    }
    if (earlier.unmatched === 0) return;
    // Only hashes of the earlier ids are held, so those that have gone are found by reading them again.
    for await (const rows of comparedRows(previous(BUILDINGS))) {
      const gone = rows.filter(({ id }) => earlier.match(id) !== undefined);
      yield Buffer.from(gone.map((row) => log.note(row, row, undefined)).join(''));
    }
  }
  await bundle.add('changes.csv', lines());
  return {
    ...log.counts,
    previous_deaths_per_year: rounded(earlierDeaths.value(0)),
    causes: log.causes,
    largest: log.largest.items(),
  };
}
