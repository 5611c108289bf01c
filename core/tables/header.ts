import { isUnknown, listed, squash } from './cells/values.ts';
import { columnNames } from './column-names.ts';
import { INTAKE_LIMITS, tooManyColumns } from './limits.ts';
import {
  type Cell,
  firstRecords,
  type HeaderScore,
  isFilled,
  type RawRecord,
  type RecordStream,
  textOf,
} from './records.ts';

const SEARCHED_ROWS = 60;
const MOST_HEADER_ROWS = 3;
const UNIT =
  /^(|m|m2|qm|sqm|ft|ft2|sq(uare)?(ft|feet|met(re|er)s)|sf|s|h|kg|mm|cm|y|yrs?|years?|yyyy|deg(rees)?|count|number|no|nr|n|pcs|units?|text|yn|yesno|persons|people)$/;

interface HeaderSearch {
  header: string[];
  /** The last row that the header takes up. */
  lastRow: number;
  warnings: string[];
  /** The rows below the header. */
  records: RecordStream;
}

function filledCount({ cells }: RawRecord): number {
  return cells.filter(isFilled).length;
}

function isNumber(cell: Cell | undefined): boolean {
  return /^[-+]?\d[\d.,\s]*$/.test(textOf(cell));
}

function numberCount({ cells }: RawRecord): number {
  return cells.filter(isNumber).length;
}

/** The place of the row that names the most. With no name to go by, the first that is about as wide as the widest. */
function headerPlace(top: RawRecord[], score: HeaderScore): number {
  const widest = Math.max(...top.map(filledCount));
  const isWide = (record: RawRecord): boolean => filledCount(record) * 3 > widest * 2;
  const firstWide = top.findIndex(isWide);
  // A data frame leaves its index column without a name.
  const above = top[firstWide - 1];
  const wide = above && !isFilled(above.cells[0]) && filledCount(above) === widest - 1 ? firstWide - 1 : firstWide;
  // A word in a row of data, such as "Flats", can be a column's name too.
  const isData = (record: RawRecord, place: number): boolean =>
    numberCount(record) >= (place > wide && numberCount(top[wide]) === 0 ? 1 : filledCount(record) / 2);
  const scores = top.map((record, place) => (isData(record, place) ? 0 : score(record.cells.map(textOf))));
  const best = Math.max(...scores);
  return scores[wide] === best ? wide : scores.indexOf(best);
}

function isUnitsRow(record: RawRecord | undefined): record is RawRecord {
  const isUnit = (text: string): boolean => UNIT.test(squash(text)) || /^[[(]\D*\d?[\])]$/.test(text);
  const texts = record?.cells.map(textOf) ?? [];
  const isRule = texts.length > 1 && texts.every((text) => /^[-=]*$/.test(text));
  return isRule || (texts.every(isUnit) && texts.some((text) => !/^(|y|n|no|s)$/.test(squash(text))));
}

/**
 * Whether a row names the columns under the headings above it. It has words where the rows have numbers, and a heading
 * reaches over two of them: by being merged, repeated, or followed by a blank.
 */
function namesSubcolumns(upper: RawRecord, lower: RawRecord, data: RawRecord[]): boolean {
  const [above, own] = [upper, lower].map(({ cells }) => cells.map(textOf));
  const isGrouped = (place: number): boolean =>
    place > 0 && own[place] !== '' && own[place - 1] !== '' && (!above[place] || above[place] === above[place - 1]);
  // Years can be names, but not in a row that starts as a building's does, with a cell of its own.
  const startsAsData = own[0] !== '' && own[0] !== above[0];
  const isName = (text: string): boolean => !isNumber(text) || (!startsAsData && /^(19|20)\d\d$/.test(text));
  const isOverNumbers = (text: string, place: number): boolean =>
    text !== '' && !isUnknown(text) && data.some(({ cells }) => isNumber(cells[place]));
  const hasNumbers = startsAsData ? own.some(isOverNumbers) : data.some((record) => numberCount(record) > 0);
  return hasNumbers && own.every(isName) && own.some((_, place) => isGrouped(place));
}

/** Group names stand right above the names. A title does too, but alone in the first column. */
function namesGroups(upper: RawRecord | undefined, lower: RawRecord): upper is RawRecord {
  return upper?.row === lower.row - 1 && numberCount(upper) === 0 && upper.cells.slice(1).some(isFilled);
}

const UNMERGED = 'has blanks below it';

/** A form that is filled in here and there looks the same, and needs no such warning. */
export function isUnmergedWarning(warning: string): boolean {
  return warning.includes(UNMERGED);
}

/** Saved as CSV, a cell merged downwards keeps its value in its first row only, and nothing tells it from a blank. */
function unmergedWarnings(header: string[], data: RawRecord[], score: HeaderScore): string[] {
  const names = header.filter((name, place) => {
    const marks = data.map(({ cells }) => (isFilled(cells[place]) ? 'x' : ' ')).join('');
    return /^(x {1,12}){2,}x?$/.test(marks) && score([name]) > 0;
  });
  if (names.length === 0) return [];
  return [
    `Each value of ${listed(names)} ${UNMERGED}, which were read as unknown. If they were merged cells, give the workbook itself, or fill them down.`,
  ];
}

/** Finds the header among the titles, notes and group names that may stand above it, and joins its rows. */
export async function findHeader(records: RecordStream, score: HeaderScore): Promise<HeaderSearch> {
  const top = await firstRecords(records, SEARCHED_ROWS);
  if (top.length === 0) return { header: [], lastRow: 0, warnings: [], records };
  const at = headerPlace(top, score);
  if (top[at].cells.length > INTAKE_LIMITS.columns) throw tooManyColumns();
  const first = namesGroups(top[at - 1], top[at]) ? at - 1 : at;
  let last = at;
  while (
    last - at < MOST_HEADER_ROWS - 1 &&
    top[last + 1] &&
    !isUnitsRow(top[last + 1]) &&
    namesSubcolumns(top[last], top[last + 1], top.slice(last + 2))
  )
    last++;
  const units = isUnitsRow(top[last + 1]) ? top[last + 1] : undefined;
  const data = top.slice(last + (units ? 2 : 1));
  const lastRow = (units ?? top[last]).row;

  const widths = top
    .slice(first, last + 1)
    .map(({ cells }, index) =>
      first + index < at ? Math.min(cells.length, data[0]?.cells.length ?? 0) : cells.length,
    );
  const length = Math.max(...widths);
  if (length > INTAKE_LIMITS.columns) throw tooManyColumns();
  const header = columnNames(top.slice(first, last + 1), { length, units, areAllNames: last > at }, score);
  const warnings = unmergedWarnings(header, data, score);
  if (last > at) warnings.push(`Rows ${top[first].row} to ${top[last].row} were read together as the header.`);
  if (top.slice(0, at).some((record) => numberCount(record) > 0 && filledCount(record) * 2 > length)) {
    warnings.push(`Row ${top[at].row} was taken as the header, and the rows above it were not read.`);
  }
  return {
    header,
    lastRow,
    warnings,
    async *records() {
      for await (const batch of records())
        yield batch[0]?.row > lastRow ? batch : batch.filter(({ row }) => row > lastRow);
    },
  };
}
