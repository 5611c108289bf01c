import { InputError } from '../../../common/errors.ts';
import { counted, listed, whole } from '../../../common/wording.ts';
import type { ParameterValues } from '../../../parameters/all.ts';
import { quote } from '../../../tables/cells/values.ts';
import { Column } from '../column.ts';
import type { IncidentLog } from '../log/open.ts';
import { periodOf, settleOrder } from '../log/period.ts';
import type { Stock } from '../stock.ts';
import { Directory, type Found } from './directory.ts';
import { FATE_CODES, type Fate, isCounted, type MatchedLog, tallyFates } from './fates.ts';

/** A column named just "id" is the buildings' if it agrees with the addresses this often. */
const LEAST_AGREEMENT = 0.8;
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
  const serial = { last: Number.NaN, steps: 0 };
  for await (const batch of incidents) {
    for (const incident of batch) {
      const date = incident.status === 'malformed' ? undefined : incident.date;
      rows.push(incident.row);
      dayFirst.push(date?.dayFirst ?? Number.NaN);
      monthFirst.push(date?.monthFirst ?? Number.NaN);
      lengths.push(date?.days ?? 1);
      if (incident.status !== 'read') {
        for (const column of [byId, byAddress]) column.push(coded(incident.status));
        continue;
      }
      const { where } = incident;
      const found: Found = where.id === '' ? 'no_address' : directory.byId(where.id);
      const isSettled = typeof found === 'number' && !columns.idIsDoubtful;
      byId.push(coded(found));
      byAddress.push(coded(isSettled || where.address === '' ? 'no_address' : directory.byAddress(where)));
      if (Number(where.id) === serial.last + 1) serial.steps++;
      serial.last = Number(where.id);
    }
  }
  return {
    rows: rows.values(),
    byId: byId.values(),
    byAddress: byAddress.values(),
    dayFirst: dayFirst.values(),
    monthFirst: monthFirst.values(),
    lengths: lengths.values(),
    isSerial: serial.steps > 1 && serial.steps >= LEAST_AGREEMENT * (rows.length - 1),
  };
}

function idsAreBuildings(byId: Int32Array, byAddress: Int32Array, isSerial: boolean): boolean {
  const both = byId.filter((building, at) => building >= 0 && byAddress[at] >= 0).length;
  const same = byId.filter((building, at) => building >= 0 && byAddress[at] === building).length;
  if (both > 0) return same >= LEAST_AGREEMENT * both;
  return !isSerial && byId.some((building) => building >= 0);
}

/** Keeps the first report of each fire. A date that gives only the month cannot show a repeat. */
function markRepeats({ days, buildings, fates }: MatchedLog, lengths: Float32Array, repeatDays: number): void {
  const order = Uint32Array.from(fates.keys())
    .filter((at) => isCounted(fates[at]) && lengths[at] === 1)
    .sort((one, other) => buildings[one] - buildings[other] || days[one] - days[other] || one - other);
  let first = -1;
  for (const at of order) {
    if (buildings[at] === buildings[first] && days[at] - days[first] <= repeatDays) fates[at] = FATE_CODES.repeat;
    else first = at;
  }
}

function nothingMatches({ fates, mapping, warnings }: MatchedLog, stock: Stock): InputError {
  const causes = tallyFates(fates).map(({ cause, incidents }) => `${cause} (${whole(incidents)})`);
  const columns = Object.entries(mapping).map(([field, column]) => `${field} from ${quote(column)}`);
  const lacksAddresses = mapping.address !== undefined && !stock.keys.unaddressed.values().includes(0);
  const address = stock.addresses.at(0);
  const advice = lacksAddresses
    ? 'The register gives no street addresses: name their column with --map address=COLUMN'
    : `The register's first building has the id ${quote(stock.ids.at(0))}${address && ` and the address ${quote(address)}`}. --incident-map FIELD=COLUMN chooses other columns`;
  const tally = `none of its ${counted(fates.length, 'incident')} matches a building: ${causes.join('; ')}.`;
  return new InputError([tally, `Read ${listed(columns)}.`, ...warnings, advice].join(' '));
}

/** Gives every incident its one fate. Throws InputError, with the reasons, if none is matched. */
export async function matchIncidents(log: IncidentLog, stock: Stock, parameters: ParameterValues): Promise<MatchedLog> {
  const { idIsDoubtful } = log.columns;
  const directory = new Directory(stock, parameters);
  const { rows, byId, byAddress, dayFirst, monthFirst, lengths, isSerial } = await lookUp(log, directory);
  const { days, warning } = settleOrder(dayFirst, monthFirst, log.columns.mapping.date);
  const warnings = [...log.warnings, ...(warning ? [warning] : [])];
  const usesIds = !idIsDoubtful || idsAreBuildings(byId, byAddress, isSerial);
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
  if (!fates.some(isCounted)) throw nothingMatches(matched, stock);
  markRepeats(matched, lengths, parameters.repeat_days);
  return matched;
}
