// An inspection as a file: a table, or a YAML or JSON document.

import Papa from 'papaparse';
import { z } from 'zod';
import { InputError } from '../../common/errors.ts';
import { validate } from '../../common/validate.ts';
import { quote, squash, words } from '../../tables/cells/values.ts';
import type { SmallTable } from '../../tables/small-table.ts';
import type { AnswerSheet } from './answer-sheet.ts';
import type { Finding } from './findings.ts';
import type { Inspection } from './inspect.ts';

/** The surest first. */
const QUESTION_COLUMNS = words('place finding question item id');
const ANSWER_COLUMNS = words('answer found present response result value yes_no');
const WRAPPER_KEYS = ['format_version', 'name', 'findings'];
const PLACE_LIKE = /^p\d+$/;

export const AFDD_QUESTION = 'Are arc fault detection devices fitted?';

const documentSchema = z.strictObject({
  format_version: z.literal(1, 'this version of firerisk reads format_version 1').optional(),
  /** For the inspector's own records. */
  name: z.unknown().optional(),
  afdd: z.unknown().optional(),
  findings: z.custom<object>((value) => isObject(value), 'give the answers by place, or a list of the faults found'),
});

function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** `findings` holds answers by place, or lists the faults found. A document may also be just that. */
export function readInspectionDocument(document: unknown, name: string, sheet: AnswerSheet): void {
  const isWrapped = isObject(document) && Object.keys(document).some((key) => WRAPPER_KEYS.includes(key));
  const { findings, afdd } = validate(documentSchema, isWrapped ? document : { findings: document }, name);
  if (afdd !== undefined) sheet.record('afdd', afdd, name);
  if (!Array.isArray(findings)) {
    for (const [place, answer] of Object.entries(findings)) sheet.record(place, answer, name);
    return;
  }
  for (const fault of findings) sheet.record(typeof fault === 'string' ? fault : JSON.stringify(fault), true, name);
}

/** As in a register: one row, with a column a question. */
function readOneRow({ header, rows }: SmallTable, name: string, sheet: AnswerSheet): void {
  if (rows.length !== 1) {
    throw new InputError(`${name}: it has ${rows.length} rows, and inspect takes one. For many buildings, use assess.`);
  }
  for (const [column, title] of header.entries()) {
    if (sheet.knows(title) || PLACE_LIKE.test(squash(title))) {
      sheet.record(title, rows[0].cells[column], `${name}, row ${rows[0].row}`);
    }
  }
}

export function readChecklist(table: SmallTable, name: string, sheet: AnswerSheet): void {
  if (table.rows.length === 0) throw new InputError(`${name}: there are no rows under the header`);
  const titles = table.header.map(squash);
  if (table.header.some((title) => squash(title) !== 'afdd' && sheet.knows(title))) {
    readOneRow(table, name, sheet);
    return;
  }
  const questionColumn = QUESTION_COLUMNS.map((title) => titles.indexOf(title)).find((column) => column >= 0);
  const answerTitles = table.header.filter((title) => ANSWER_COLUMNS.includes(squash(title)));
  if (answerTitles.length > 1) {
    throw new InputError(`${name}: ${answerTitles.map(quote).join(' and ')} could each be the answers; keep one`);
  }
  if (questionColumn === undefined || answerTitles.length === 0) {
    throw new InputError(`${name}: a checklist needs the columns place and answer, or a column for each place`);
  }
  const answerColumn = table.header.indexOf(answerTitles[0]);
  for (const { row, cells } of table.rows) {
    sheet.record(cells[questionColumn] ?? '', cells[answerColumn], `${name}, row ${row}`);
  }
}

/** A checklist with the answers so far, which `readChecklist` reads back. The byte-order mark is for Excel. */
export function checklistCsv(findings: Finding[], inspection: Inspection = { findings: {} }): string {
  const answers = new Map(Object.entries(inspection.findings));
  const written = (answer: boolean | undefined): string => (answer === undefined ? '' : answer ? 'yes' : 'no');
  const rows = [
    ['place', 'question', 'answer'],
    ...findings.map(({ place, question }) => [place, question, written(answers.get(place))]),
    ['afdd', AFDD_QUESTION, written(inspection.afdd)],
  ];
  return `\ufeff${Papa.unparse(rows, { escapeFormulae: true })}\r\n`;
}
