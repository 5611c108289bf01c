import type { Buffer } from 'node:buffer';
import { ACTIONS, VERDICTS } from '../parameters/vocabulary.ts';
import { rankedFromLine } from '../portfolio/buildings-csv.ts';
import { TopList, urgency } from '../portfolio/ranking.ts';
import { type RankedBuilding, REPORT_TABLE_ROWS, type ReportData } from '../portfolio/summary.ts';
import { SurveyList } from '../portfolio/survey.ts';
import { MapGrid } from '../portfolio/totals/map-grid.ts';
import { INDEX_SLOT, INDEX_WIDTH } from './store/shard-output.ts';

interface Line {
  row: number;
  text: string;
}

/** The report's ranked table and map, and the survey's rows, gathered as buildings.csv streams past. */
export class Overview {
  readonly #ranked = new TopList<Line>(REPORT_TABLE_ROWS);
  readonly #grid = new MapGrid();
  readonly #survey: SurveyList<Line>;
  readonly #groupColumns: string[];

  constructor(assessed: number, groupColumns: string[]) {
    this.#survey = new SurveyList(assessed);
    this.#groupColumns = groupColumns;
  }

  add(ids: string[], numbers: Float64Array, lines: Buffer): void {
    let [at, lineStart, lineEnd] = [0, 0, 0];
    const line = (): Line => ({ row: numbers[at + INDEX_SLOT.row], text: lines.toString('utf8', lineStart, lineEnd) });
    for (const id of ids) {
      lineEnd = lineStart + numbers[at + INDEX_SLOT.lineBytes];
      const [erl, verdict] = [numbers[at + INDEX_SLOT.erl], numbers[at + INDEX_SLOT.verdict]];
      this.#ranked.offer(urgency(erl, VERDICTS[verdict]), id, line);
      this.#survey.offer(
        ACTIONS[numbers[at + INDEX_SLOT.action]] === 'survey',
        numbers[at + INDEX_SLOT.questionsDeaths],
        id,
        line,
      );
      const [latitude, longitude] = [numbers[at + INDEX_SLOT.latitude], numbers[at + INDEX_SLOT.longitude]];
      if (!Number.isNaN(latitude + longitude))
        this.#grid.add(latitude, longitude, numbers[at + INDEX_SLOT.deaths], numbers[at + INDEX_SLOT.action]);
      lineStart = lineEnd;
      at += INDEX_WIDTH;
    }
  }

  forReport(): Pick<ReportData, 'ranked' | 'tiedButCut' | 'map'> {
    return { ranked: this.#read(this.#ranked.items()), tiedButCut: this.#ranked.tiedButCut(), map: this.#grid.cells() };
  }

  toSurvey(): RankedBuilding[] {
    return this.#read(this.#survey.rows());
  }

  #read(lines: Line[]): RankedBuilding[] {
    return lines.map(({ row, text }) => rankedFromLine(text, row, this.#groupColumns));
  }
}
