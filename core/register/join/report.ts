import { counted } from '../../common/wording.ts';
import { listed, quote, shortened } from '../../tables/cells/values.ts';
import type { JoinNote, JoinReport } from '../register.ts';

const MOST_LISTED = 10_000;
const MOST_SHOWN = 5;
const LONGEST_VALUE = 200;

/** Counts what a joined file did, and lists the first of each kind. */
export class JoinLog {
  readonly report: JoinReport;
  readonly #warnings: string[];

  constructor(name: string, mapping: Record<string, string>, unused: string[], warnings: string[]) {
    const counts = { rows: 0, matched: 0, unmatched: 0, filled: 0, changed: 0, unread: 0, conflicting: 0 };
    this.report = { name, mapping, unused_columns: unused, ...counts, listed: [] };
    this.#warnings = warnings;
  }

  note(note: JoinNote): void {
    if (++this.report[note.kind] > MOST_LISTED) return;
    this.report.listed.push(
      structuredClone({ ...note, ...(note.value && { value: shortened(note.value, LONGEST_VALUE) }) }),
    );
  }

  warnings(): string[] {
    const { name, rows, matched, unmatched, changed, unread, conflicting } = this.report;
    const first = (kind: JoinNote['kind']): JoinNote[] =>
      this.report.listed.filter((note) => note.kind === kind).slice(0, MOST_SHOWN);
    const examples = (kind: JoinNote['kind'], describe: (note: JoinNote) => string): string =>
      first(kind)
        .map((note) => `${quote(note.id)} ${describe(note)}`)
        .join('; ') + (this.report[kind] > MOST_SHOWN ? '; and more in joined.csv' : '');
    const ids = first('unmatched').map(({ id }) => id);
    const lines = [
      ...this.#warnings,
      matched === 0 &&
        rows > 0 &&
        'No row matched, so this file changed nothing. Check that it has the ids that the register has.',
      unmatched > 0 &&
        `${counted(unmatched, 'unmatched row')} of ${rows.toLocaleString('en')}, not used: ${listed(ids)}${unmatched > MOST_SHOWN ? ' and more in joined.csv' : ''}.`,
      ids.some((id) => /^\d[.,]\d+e\+\d+$/i.test(id)) &&
        'A spreadsheet has rounded long ids. Save it as XLSX, or import the id column as text.',
      changed > 0 &&
        `${counted(changed, 'value')} changed: ${examples('changed', ({ field, was, value }) => `${field} from ${quote(was ?? '')} to ${quote(value ?? '')}`)}.`,
      unread > 0 &&
        `${counted(unread, 'cell')} could not be read: ${examples('unread', ({ value, cause }) => `has ${quote(value ?? '')} (${cause})`)}.`,
      conflicting > 0 &&
        `${counted(conflicting, 'value')} left out, as rows with one id disagree: ${examples('conflicting', ({ field, value }) => `${field} ${quote(value ?? '')}`)}.`,
    ];
    return lines.flatMap((line) => (line ? `${name}: ${line}` : []));
  }
}
