import { cleanText, squash } from './cells/values.ts';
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
const UNIT =
  /^(|m|m2|qm|sqm|ft|ft2|sq(uare)?(ft|feet|met(re|er)s)|sf|s|h|kg|mm|cm|y|yrs?|years?|yyyy|deg(rees)?|count|number|no|nr|n|pcs|units?|text|yn|yesno|persons|people)$/;

interface HeaderSearch {
  header: string[];
  score: number;
  warnings: string[];
  /** The rows below the header. */
  records: RecordStream;
}

function filledCount({ cells }: RawRecord): number {
  return cells.filter(isFilled).length;
}

function numberCount({ cells }: RawRecord): number {
  return cells.filter((cell) => /^[-+]?\d[\d.,\s]*$/.test(textOf(cell))).length;
}

/** The place of the row that names the most. With no name to go by, the first that is about as wide as the widest. */
function headerPlace(top: RawRecord[], score: HeaderScore): { at: number; best: number } {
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
  return { at: scores[wide] === best ? wide : scores.indexOf(best), best };
}

function isUnitsRow(record: RawRecord | undefined): record is RawRecord {
  const isUnit = (text: string): boolean => UNIT.test(squash(text)) || /^[[(]\D*\d?[\])]$/.test(text);
  const texts = record?.cells.map(textOf) ?? [];
  return texts.every(isUnit) && texts.some((text) => !/^(|y|n|no|s)$/.test(squash(text)));
}

/** A name in cells merged down two rows is stored in the upper one, and a unit may stand below its name. */
function columnName(own: Cell | undefined, above: Cell | undefined, below: Cell | undefined): string {
  const name = cleanText(textOf(own) || textOf(above)).replace(/\s+/g, ' ');
  const unit = textOf(below).replace(/^[[(]|[\])]$/g, '');
  return /m2|ft|feet|sq|sf/.test(squash(unit)) && !squash(name).endsWith(squash(unit)) ? `${name} (${unit})` : name;
}

/** Finds the header among the titles, notes and group names that may stand above it. */
export async function findHeader(records: RecordStream, score: HeaderScore): Promise<HeaderSearch> {
  const top = await firstRecords(records, SEARCHED_ROWS);
  if (top.length === 0) return { header: [], score: 0, warnings: [], records };
  const { at, best } = headerPlace(top, score);
  const [previous, { row, cells }, next] = [top[at - 1], top[at], top[at + 1]];
  if (cells.length > INTAKE_LIMITS.columns) throw tooManyColumns();

  const above =
    previous?.row === row - 1 && filledCount(previous) > 1 && numberCount(previous) === 0 ? previous.cells : [];
  const units = isUnitsRow(next) ? next : undefined;
  const length = Math.max(cells.length, Math.min(above.length, next?.cells.length ?? 0));
  const skipsData = top.slice(0, at).some((record) => numberCount(record) > 0 && filledCount(record) * 2 > length);
  return {
    header: Array.from({ length }, (_, place) => columnName(cells[place], above[place], units?.cells[place])),
    score: best,
    warnings: skipsData ? [`Row ${row} was taken as the header, and the rows above it were not read.`] : [],
    async *records() {
      for await (const batch of records()) yield batch.filter((record) => record.row > (units?.row ?? row));
    },
  };
}
