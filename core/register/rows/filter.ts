import { InputError } from '../../common/errors.ts';
import { cleanText, listed, parseYesNo, quote } from '../../tables/cells/values.ts';
import { type Cell, detached, remembering, textOf } from '../../tables/records.ts';
import { columnsNamed, requireColumn } from '../columns/lookup.ts';

const MOST_VALUES_SHOWN = 20;

function comparable(text: string): string {
  return cleanText(text).replace(/ +/g, ' ').toLowerCase();
}

/** Whether the text is these parts in order, with anything between them. */
function fits(text: string, parts: string[]): boolean {
  if (parts.length === 1) return text === parts[0];
  const last = parts[parts.length - 1];
  let from = parts[0].length;
  for (const part of parts.slice(1, -1)) {
    const at = text.indexOf(part, from);
    if (at < 0) return false;
    from = at + part.length;
  }
  return text.startsWith(parts[0]) && text.endsWith(last) && text.length - last.length >= from;
}

function matcher(wanted: string): (text: string) => boolean {
  const parts = comparable(wanted).split('*');
  const answer = /^(yes|no|true|false)$/i.test(wanted) ? parseYesNo(wanted) : undefined;
  return (text) => fits(comparable(text), parts) || (answer !== undefined && parseYesNo(text) === answer);
}

/** One `--where` column. It notes what it sees, to explain a value that matches nothing. */
class Condition {
  readonly name: string;
  readonly cause: string;
  readonly matches: (cell: Cell) => boolean;
  readonly unmatched: Set<string>;
  readonly seen = new Set<string>();
  place = -1;

  constructor(name: string, values: string[]) {
    this.name = name;
    this.cause = `${name} is not ${values.map(quote).join(' or ')}`;
    this.unmatched = new Set(values);
    const matchers = values.map((value) => ({ value, test: matcher(value) }));
    this.matches = remembering((cell) => {
      const text = textOf(cell);
      if (this.seen.size < MOST_VALUES_SHOWN) this.seen.add(detached(text));
      const hits = matchers.filter(({ test }) => test(text));
      for (const { value } of hits) this.unmatched.delete(value);
      return hits.length > 0;
    });
  }
}

/** The `--where` option. */
export class RowFilter {
  private readonly conditions: Condition[];

  constructor(where: Record<string, string[]>) {
    this.conditions = Object.entries(where).map(([name, values]) => new Condition(name, values));
  }

  get places(): number[] {
    return this.conditions.map(({ place }) => place);
  }

  /** To be called whenever the header has grown. */
  locate(header: string[]): void {
    for (const condition of this.conditions) condition.place = columnsNamed(header, condition.name)[0] ?? -1;
  }

  /** Why the row is left out, if it is. */
  causeFor(cells: Cell[]): string | undefined {
    let cause: string | undefined;
    for (const condition of this.conditions) {
      if (!condition.matches(cells[condition.place] ?? '')) cause ??= condition.cause;
    }
    return cause;
  }

  /** After a pass over the file: warnings for the values that no row has. Throws if no row is left. */
  review(header: string[], keptRows: number): string[] {
    for (const { name } of this.conditions) requireColumn(header, name, '--where');
    const misses = this.conditions
      .filter(({ unmatched }) => unmatched.size > 0)
      .map(
        ({ name, unmatched, seen }) =>
          `No row has ${listed([...unmatched])} in ${quote(name)}, whose values include ${listed([...seen], MOST_VALUES_SHOWN)}.`,
      );
    if (keptRows === 0 && this.conditions.length > 0) {
      throw new InputError(['--where leaves no row.', ...misses].join(' '));
    }
    return misses;
  }
}
