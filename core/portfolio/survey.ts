// survey.csv: the questions most worth answering, as a form that `--join` reads back.
import { sum } from '../common/numbers.ts';
import { rounded } from '../common/rounding.ts';
import { STAIR_PROTECTIONS, WALL_CLASSES } from '../parameters/vocabulary.ts';
import { csvHeader, csvLine } from '../tables/writing/csv-cells.ts';
import { compareText, TopList } from './ranking.ts';
import type { RankedBuilding, Summary } from './summary.ts';

/** Beside those whose action is to survey, the form lists this share of the buildings. */
const SHARE_LISTED = 0.1;
const LEAST_LISTED = 100;
const MOST_LISTED = 10_000;

/** For the fields that take neither a number nor yes and no. */
const ANSWERS: Record<string, string> = {
  wall: WALL_CLASSES.join(' / '),
  stair_protection: STAIR_PROTECTIONS.join(' / '),
  sprinklers: 'full / partial / none',
};

/** Keeps the rows for the form as they stream past. */
export class SurveyList<Row> {
  readonly #urgent = new TopList<Row>(MOST_LISTED);
  readonly #others: TopList<Row>;

  constructor(assessed: number) {
    this.#others = new TopList(Math.min(MOST_LISTED, Math.max(LEAST_LISTED, Math.round(SHARE_LISTED * assessed))));
  }

  offer(isUrgent: boolean, deathsAverted: number, id: string, make: () => Row): void {
    if (isUrgent || deathsAverted > 0) (isUrgent ? this.#urgent : this.#others).offer(deathsAverted, id, make);
  }

  rows(): Row[] {
    return [...this.#urgent.items(), ...this.#others.items()];
  }
}

function reasonFor({ action, verdict, questions: [field], flags }: RankedBuilding): string {
  if (flags.includes(`implausible_${field}`)) return `The register's figure for ${field} is hard to believe`;
  const answers = ANSWERS[field] ? ` (${ANSWERS[field]})` : '';
  if (action !== 'survey') return `The answer on ${field} could show works worth doing${answers}`;
  return verdict === 'intolerable'
    ? `Intolerable, but that rests on a guess at ${field}${answers}`
    : `The answer on ${field} could show it to be dangerous${answers}`;
}

/** The buildings by the deaths that knowing could avert, with a blank column for each field that any is asked. */
export function surveyForm(listed: RankedBuilding[]): { csv: string; survey: Summary['survey'] } {
  const buildings = listed.toSorted(
    (first, second) =>
      second.questions_deaths_averted_per_year - first.questions_deaths_averted_per_year ||
      compareText(first.id, second.id),
  );
  const asked = new Map<string, number>();
  for (const field of buildings.flatMap(({ questions }) => questions)) asked.set(field, (asked.get(field) ?? 0) + 1);
  const fields = [...asked].sort((first, second) => second[1] - first[1]);

  const lines = buildings.map((building) => {
    const { id, name, questions, questions_deaths_averted_per_year: averted } = building;
    return csvLine([id, name, reasonFor(building), averted, questions.join(' '), ...fields.map(() => '')]);
  });
  const header = csvHeader([
    'id',
    'name',
    'reason',
    'deaths_averted_per_year',
    'questions',
    ...fields.map(([field]) => field),
  ]);
  return {
    csv: header + lines.join(''),
    survey: {
      buildings: buildings.length,
      deaths_averted_per_year: rounded(sum(buildings.map((building) => building.questions_deaths_averted_per_year))),
      questions: fields.map(([field, count]) => ({ field, buildings: count })),
    },
  };
}
