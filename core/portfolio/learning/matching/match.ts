import { InputError } from '../../../common/errors.ts';
import { counted, listed, whole } from '../../../common/wording.ts';
import type { ParameterValues } from '../../../parameters/all.ts';
import { quote } from '../../../tables/cells/values.ts';
import { Column, numberKeys } from '../column.ts';
import type { IncidentLog } from '../log/open.ts';
import { periodOf, settleOrder } from '../log/period.ts';
import type { Stock } from '../stock.ts';
import { Directory, type Found } from './directory.ts';
import { FATE_CODES, type Fate, isCounted, type MatchedLog, tallyFates } from './fates.ts';

/** A column named just "id" is the buildings' if it agrees with the addresses this often. */
const LEAST_AGREEMENT = 0.8;
const MOST_INCIDENTS = 5_000_000;
/** More than any log spans. */
const MOST_DAYS = 2 ** 17;
/** A miss as a negative number, so that one column holds buildings and misses. */
const coded = (found: number | Fate): number => (typeof found === 'number' ? found : -1 - FATE_CODES[found]);

/** The first day of the year in which a building was finished. */
export function standsFrom(yearBuilt: number): number {
  return Number.isNaN(yearBuilt) ? -Infinity : Date.UTC(yearBuilt, 0, 1) / 86_400_000;
}

/** Looks each incident up by its id and by its address. An id that is sure to be a building's spares the address. */
async function lookUp({ incidents, columns }: IncidentLog, directory: Directory) {
  const [rows, byId, byAddress] = [0, 1, 2].map(() => new Column(Int32Array));
  const [dayFirst, monthFirst, lengths] = [0, 1, 2].map(() => new Column(Float32Array));
  const ids = { least: Infinity, most: -Infinity };
  for await (const batch of incidents) {
    for (const incident of batch) {
      const date = incident.status === 'malformed' ? undefined : incident.date;
      rows.push(incident.row);
      dayFirst.push(date?.dayFirst ?? Number.NaN);
      monthFirst.push(date?.monthFirst ?? Number.NaN);
      lengths.push(date?.days ?? 1);
      if (rows.length > MOST_INCIDENTS)
        throw new InputError(`longer than the limit of ${whole(MOST_INCIDENTS)} incidents`);
      if (incident.status !== 'read') {
        for (const column of [byId, byAddress]) column.push(coded(incident.status));
        continue;
      }
      const { where } = incident;
      ids.least = Math.min(ids.least, Number(where.id));
      ids.most = Math.max(ids.most, Number(where.id));
      const found: Found = where.id === '' ? 'no_address' : directory.byId(where.id);
      const isSettled = typeof found === 'number' && !columns.idIsDoubtful;
      byId.push(coded(found));
      byAddress.push(coded(isSettled || where.address === '' ? 'no_address' : directory.byAddress(where)));
    }
  }
  const span = ids.most - ids.least + 1;
  return {
    /** The ids are numbers that about fill their range, once each. */
    idsAreDense: rows.length > 2 && span >= LEAST_AGREEMENT * rows.length && LEAST_AGREEMENT * span <= rows.length,
    rows: rows.take(),
    byId: byId.take(),
    byAddress: byAddress.take(),
    dayFirst: dayFirst.take(),
    monthFirst: monthFirst.take(),
    lengths: lengths.take(),
  };
}

function idsAreBuildings(byId: Int32Array, byAddress: Int32Array, idsAreDense: boolean): boolean {
  const both = byId.filter((building, at) => building >= 0 && byAddress[at] >= 0).length;
  const same = byId.filter((building, at) => building >= 0 && byAddress[at] === building).length;
  if (both > 0) return same >= LEAST_AGREEMENT * both;
  const found = byId.filter((building) => building >= 0);
  return !idsAreDense || numberKeys(found).distinct.length < found.length;
}

/** Keeps the first report of each fire. A date that gives only the month cannot show a repeat. */
function markRepeats({ days, buildings, fates, period }: MatchedLog, lengths: Float32Array, repeatDays: number): void {
  // Building, then day, in one number that sorts quickly. A day's first row is its first report.
  const keyOf = (at: number): number =>
    isCounted(fates[at]) && lengths[at] === 1 ? buildings[at] * MOST_DAYS + days[at] - period.start : -1;
  const { of, distinct } = numberKeys(new Float64Array(fates.length).map((_, at) => keyOf(at)));

  const follows = new Set<number>();
  let first = -Infinity;
  for (const key of distinct.toSorted()) {
    if (key - first <= repeatDays) follows.add(key);
    else first = key;
  }
  const seen = new Uint8Array(distinct.length);
  for (let at = 0; at < fates.length; at++) {
    if (of[at] >= 0 && (seen[of[at]] || follows.has(distinct[of[at]]))) fates[at] = FATE_CODES.repeat;
    if (of[at] >= 0) seen[of[at]] = 1;
  }
}

function nothingMatches({ fates, mapping }: MatchedLog, stock: Stock): string {
  const causes = tallyFates(fates).map(({ cause, incidents }) => `${cause} (${whole(incidents)})`);
  const columns = Object.entries(mapping).map(([field, column]) => `${field} from ${quote(column)}`);
  const lacksAddresses = mapping.address !== undefined && !stock.unaddressed.includes(0);
  const address = stock.addresses.at(0);
  const advice = lacksAddresses
    ? 'The register gives no street addresses: name their column with --map address=COLUMN'
    : `The register's first building has the id ${quote(stock.ids.at(0))}${address && ` and the address ${quote(address)}`}. --incident-map FIELD=COLUMN chooses other columns`;
  const tally = `None of the log's ${counted(fates.length, 'incident')} matches a building: ${causes.join('; ')}.`;
  return `${tally} Read ${listed(columns)}. ${advice}.`;
}

/** Gives every incident its one fate. If none is matched, the first warning says why. */
export async function matchIncidents(log: IncidentLog, stock: Stock, parameters: ParameterValues): Promise<MatchedLog> {
  const { idIsDoubtful } = log.columns;
  const directory = new Directory(stock, parameters);
  const { rows, byId, byAddress, dayFirst, monthFirst, lengths, idsAreDense } = await lookUp(log, directory);
  const { days, warning } = settleOrder(dayFirst, monthFirst, log.columns.mapping.date);
  const warnings = [...log.warnings, ...(warning ? [warning] : [])];
  const usesIds = !idIsDoubtful || idsAreBuildings(byId, byAddress, idsAreDense);
  const { id: idColumn, ...withoutId } = log.columns.mapping;
  if (!usesIds && byId.some((building) => building >= 0)) {
    warnings.push(
      `${quote(idColumn)} seems to number the incidents. If it names buildings, give --incident-map id=COLUMN.`,
    );
  }

  const period = periodOf(days, lengths);
  const buildings = new Int32Array(rows.length).fill(-1);
  const fateOf = (at: number): number => {
    const prefersId = usesIds && (byId[at] >= 0 || byAddress[at] === coded('no_address'));
    const found = prefersId ? byId[at] : byAddress[at];
    if (found === coded('filtered') || found === coded('malformed')) return -1 - found;
    if (Number.isNaN(days[at])) return FATE_CODES.bad_date;
    if (days[at] < period.start || days[at] >= period.end) return FATE_CODES.stray_date;
    if (found < 0) return -1 - found;
    if (stock.published[found] === 0) return FATE_CODES[prefersId ? 'unknown_id' : 'unknown_address'];
    if (days[at] < standsFrom(stock.yearBuilt[found])) return FATE_CODES.before_built;
    buildings[at] = found;
    return FATE_CODES[prefersId ? 'by_id' : 'by_address'];
  };
  const fates = new Uint8Array(rows.length).map((_, at) => fateOf(at));

  // Where most fires are found by id, any building's could be.
  const count = (fate: Fate): number => fates.filter((code) => code === FATE_CODES[fate]).length;
  const hidden = count('by_id') > count('by_address') ? directory.hidden.fill(0) : directory.hidden;
  const mapping = usesIds ? log.columns.mapping : withoutId;
  const matched = { rows, days, buildings, fates, period, hidden, mapping, warnings };
  if (!fates.some(isCounted)) warnings.unshift(nothingMatches(matched, stock));
  markRepeats(matched, lengths, parameters.repeat_days);
  return matched;
}
