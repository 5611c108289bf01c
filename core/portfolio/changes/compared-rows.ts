// Reads back the columns of buildings.csv that two runs are compared on.
import Papa from 'papaparse';
import { InputError } from '../../common/errors.ts';
import { rounded } from '../../common/rounding.ts';
import { hashText } from '../../common/text-hash.ts';
import { VERDICTS, type Verdict } from '../../parameters/vocabulary.ts';
import { cellText } from '../../tables/writing/csv-cells.ts';

export interface Risk {
  erl: number;
  deaths: number;
  verdict: Verdict;
  dataHash: number;
}

export interface ComparedRow extends Risk {
  id: string;
  name: string;
  /** Whether the passing of time can move its risk. */
  ages: boolean;
}

const COLUMNS = ['id', 'name', 'erl', 'deaths_per_year', 'verdict', 'data_hash', 'years_since_maintenance'];
const LONGEST_LINE = 2 ** 24;

export async function* comparedRows(csv: AsyncIterable<Uint8Array>): AsyncIterable<ComparedRow[]> {
  const decoder = new TextDecoder();
  const parser = new Papa.Parser({ delimiter: ',', newline: '\n' });
  let places: number[] | undefined;
  let text = '';
  for await (const chunk of csv) {
    text += decoder.decode(chunk, { stream: true });
    const { data, meta } = parser.parse(text, 0, true) as Papa.ParseResult<string[]>;
    text = text.slice(meta.cursor);
    if (text.length > LONGEST_LINE) throw alteredBundle();
    if (data.length === 0) continue;
    places ??= placesOf(data.splice(0, 1)[0]);
    const [id, name, erl, deaths, verdict, dataHash, years] = places;
    const width = Math.max(...places) + 1;
    yield data.map((cells) => {
      if (cells.length < width) throw alteredBundle();
      return {
        id: cellText(cells[id]),
        name: cellText(cells[name]),
        erl: Number(cells[erl]),
        deaths: Number(cells[deaths]),
        verdict: VERDICTS[VERDICTS.indexOf(cells[verdict] as Verdict)],
        dataHash: hashText(cells[dataHash]),
        ages: cells[years] !== '',
      };
    });
  }
}

function placesOf(header: string[]): number[] {
  const places = COLUMNS.map((column) => header.indexOf(column));
  if (places.includes(-1)) throw alteredBundle();
  return places;
}

export function alteredBundle(): InputError {
  return new InputError(
    "The earlier bundle's buildings.csv is not as firerisk wrote it, perhaps because a spreadsheet saved over it. " +
      'Compare with an untouched copy',
  );
}

const BLOCK_ROWS = 2 ** 16;
const WORD = { idLow: 0, idHigh: 1, erl: 2, deaths: 3, dataHash: 4, state: 5 };
const ROW_WORDS = Object.keys(WORD).length;
const MATCHED = 4;

/**
 * An earlier run's risks by id, in about 36 bytes a row. Ids are held as 64-bit hashes: among ten million, the chance
 * that two share one is 3e-6. Single precision holds the six digits that results have.
 */
export class EarlierRisks {
  /** Rows that `match` has not yet found. */
  unmatched = 0;
  readonly #blocks: { words: Uint32Array; floats: Float32Array }[] = [];
  #rows = 0;
  /** Open addressing: a row's number plus one, or 0 where the slot is free. */
  #slots = new Uint32Array(2 ** 10);

  add({ id, erl, deaths, verdict, dataHash }: ComparedRow): void {
    if (this.#rows % BLOCK_ROWS === 0) {
      const words = new Uint32Array(ROW_WORDS * BLOCK_ROWS);
      this.#blocks.push({ words, floats: new Float32Array(words.buffer) });
    }
    const { words, floats, at } = this.#locate(this.#rows);
    words.set([hashText(id, 1), hashText(id, 2), 0, 0, dataHash, Math.max(0, VERDICTS.indexOf(verdict))], at);
    floats[at + WORD.erl] = erl;
    floats[at + WORD.deaths] = deaths;
    if (1.5 * this.#rows > this.#slots.length) {
      this.#slots = new Uint32Array(2 * this.#slots.length);
      for (let row = 0; row < this.#rows; row++) this.#index(row);
    }
    this.#index(this.#rows++);
    this.unmatched++;
  }

  /** The risk that the id had, unless it has been matched already. */
  match(id: string): Risk | undefined {
    const low = hashText(id, 1);
    const high = hashText(id, 2);
    const mask = this.#slots.length - 1;
    for (let slot = low & mask; this.#slots[slot] !== 0; slot = (slot + 1) & mask) {
      const { words, floats, at } = this.#locate(this.#slots[slot] - 1);
      const state = words[at + WORD.state];
      if (words[at + WORD.idLow] !== low || words[at + WORD.idHigh] !== high || state & MATCHED) continue;
      words[at + WORD.state] |= MATCHED;
      this.unmatched--;
      return {
        erl: rounded(floats[at + WORD.erl]),
        deaths: rounded(floats[at + WORD.deaths]),
        verdict: VERDICTS[state],
        dataHash: words[at + WORD.dataHash],
      };
    }
    return undefined;
  }

  #locate(row: number): { words: Uint32Array; floats: Float32Array; at: number } {
    const { words, floats } = this.#blocks[Math.floor(row / BLOCK_ROWS)];
    return { words, floats, at: ROW_WORDS * (row % BLOCK_ROWS) };
  }

  #index(row: number): void {
    const { words, at } = this.#locate(row);
    const mask = this.#slots.length - 1;
    let slot = words[at + WORD.idLow] & mask;
    while (this.#slots[slot] !== 0) slot = (slot + 1) & mask;
    this.#slots[slot] = row + 1;
  }
}
