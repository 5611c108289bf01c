import { InputError } from '../common/errors.ts';
import { describeLimit, INTAKE_LIMITS } from './limits.ts';
import { firstRecords, type HeaderScore, isFilled, type RawRecord, type RecordStream, textOf } from './records.ts';
import { cleanText, squash } from './values.ts';

const SEARCHED_ROWS = 60;
const UNIT =
  /^(|m|m2|qm|sqm|ft|ft2|sq(uare)?(ft|feet|met(re|er)s)|sf|s|h|kg|mm|cm|y|yrs?|years?|yyyy|deg(rees)?|count|number|no|nr|n|pcs|units?|text|yn|yesno|persons|people)$/;

export interface HeaderSearch {
  header: string[];
  score: number;
  /** The rows below the header. */
  records: RecordStream;
}

function filledCount({ cells }: RawRecord): number {
  return cells.filter(isFilled).length;
}

function isMostlyWords(record: RawRecord): boolean {
  const numbers = record.cells.filter((cell) => /^[-+]?\d[\d.,\s]*$/.test(textOf(cell)));
  return numbers.length * 2 < filledCount(record);
}

/** With no name to go by: the first row of words that is about as wide as the widest. */
function firstWideRow(records: RawRecord[]): number {
  const widest = Math.max(...records.map(filledCount));
  const isWide = (record: RawRecord): boolean => filledCount(record) * 3 > widest * 2;
  const first = records.findIndex(isWide);
  // A data frame leaves its index column without a name.
  const above = records[first - 1];
  return above && !isFilled(above.cells[0]) && filledCount(above) === widest - 1 ? first - 1 : first;
}

function isUnitsRow(record: RawRecord | undefined): record is RawRecord {
  const isUnit = (text: string): boolean => UNIT.test(squash(text)) || /^[[(]\D*\d?[\])]$/.test(text);
  const texts = record?.cells.map(textOf) ?? [];
  return texts.every(isUnit) && texts.some((text) => !/^(|y|n|no|s)$/.test(squash(text)));
}

/** Finds the header among the titles, notes and group names that may stand above it. */
export async function findHeader(records: RecordStream, score: HeaderScore): Promise<HeaderSearch> {
  const top = await firstRecords(records, SEARCHED_ROWS);
  if (top.length === 0) return { header: [], score: 0, records };
  const scores = top.map((record) => (isMostlyWords(record) ? score(record.cells.map(textOf)) : 0));
  const best = Math.max(...scores);
  const wide = firstWideRow(top);
  // A title or note of a cell or two can happen to be a column's name, and so can a word in a row of data.
  const contenders = top.map((_, index) => index).filter((index) => scores[index] === best);
  const at = best === 0 || contenders.includes(wide) ? wide : contenders[0];
  const { row, cells } = top[at];
  if (cells.length > INTAKE_LIMITS.columns) throw new InputError(`more columns than ${describeLimit('columns')}`);

  // A name in cells merged down two rows is stored in the upper one.
  const above = top[at - 1]?.row === row - 1 && filledCount(top[at - 1]) > 1 ? top[at - 1].cells : [];
  const below = top[at + 1];
  const units = isUnitsRow(below) ? below : undefined;
  const header = Array.from(
    { length: Math.max(cells.length, Math.min(above.length, below?.cells.length ?? 0)) },
    (_, column) => {
      const name = cleanText(textOf(cells[column]) || textOf(above[column])).replace(/\s+/g, ' ');
      const unit = textOf(units?.cells[column]).replace(/^[[(]|[\])]$/g, '');
      const addsUnit = /m2|ft|feet|sq|sf/.test(squash(unit)) && !squash(name).endsWith(squash(unit));
      return addsUnit ? `${name} (${unit})` : name;
    },
  );
  const lastHeaderRow = units?.row ?? row;
  return {
    header,
    score: best,
    async *records() {
      for await (const batch of records()) yield batch.filter((record) => record.row > lastHeaderRow);
    },
  };
}
