import { Buffer } from 'node:buffer';
import { significant } from '../../common/numbers.ts';
import { oneIn, roughly, whole } from '../../common/wording.ts';
import { DRIVER_LABELS, MEASURE_LABELS, VERDICT_LABELS, VERDICTS } from '../../parameters/vocabulary.ts';
import type { RankedBuilding, ReportData, Summary } from '../../portfolio/summary.ts';
import { aside, userText, verdictBadge } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { shorten } from '../text.ts';
import { buildingAnchor, groupName, LONGEST_LABEL } from './names.ts';

interface RankedColumn {
  heading: string;
  cell: (building: RankedBuilding, rank: number) => Content;
  /** What the column sorts by, where that is not its text. */
  value?: (building: RankedBuilding) => number;
  numeric?: boolean;
}

interface Filter {
  heading: string;
  choiceOf: (building: RankedBuilding) => string;
  /** Each choice's place in the menu. */
  places: Map<string, number>;
}

const PAGE_ROWS = 20;
/** Keeps the page under 5 MB however long the names are. */
const MOST_BYTES = 2_700_000;
const MOST_FILTER_CHOICES = 300;
const BY_NAME = new Intl.Collator('en', { numeric: true });

const reasonOf = ({ main_driver }: RankedBuilding): string =>
  main_driver ? DRIVER_LABELS[main_driver] : 'No weakness found';
const measureOf = ({ best_measure }: RankedBuilding): string =>
  best_measure ? MEASURE_LABELS[best_measure] : 'No measure helps';

function isBorderline({ verdict, verdict_p95 }: RankedBuilding): boolean {
  return verdict !== 'intolerable' && verdict_p95 === 'intolerable';
}

function columnsOf({ highest_risks }: Summary): RankedColumn[] {
  const nameCell = ({ id, name, groups }: RankedBuilding, rank: number): Html => {
    const label = userText(name?.trim() || id);
    const details = [name?.trim() ? id : '', ...Object.values(groups)].map((text) => shorten(text, LONGEST_LABEL));
    const detail = details.filter(Boolean).join(' · ');
    return html`${rank <= highest_risks.length ? html`<a href="#${buildingAnchor(rank)}">${label}</a>` : label}${
      detail && html` <small>${detail}</small>`
    }`;
  };
  return [
    { heading: 'Rank', numeric: true, cell: (_, rank) => rank },
    { heading: 'Building', cell: nameCell },
    { heading: 'Risk a year', numeric: true, cell: ({ erl }) => oneIn(erl), value: ({ erl }) => erl },
    {
      heading: 'Verdict',
      cell: (building) =>
        html`${verdictBadge(building.verdict)}${isBorderline(building) && html` <small>Intolerable if pessimistic</small>`}`,
      value: ({ verdict }) => VERDICTS.indexOf(verdict),
    },
    {
      heading: 'Deaths a year',
      numeric: true,
      cell: ({ deaths_per_year }) => roughly(deaths_per_year),
      value: ({ deaths_per_year }) => deaths_per_year,
    },
    { heading: 'Storeys', numeric: true, cell: ({ storeys }) => whole(storeys) },
    { heading: 'Homes', numeric: true, cell: ({ dwellings }) => whole(dwellings) },
    {
      heading: 'Main reason, and best measure',
      cell: (building) => html`${reasonOf(building)} <small>${measureOf(building)}</small>`,
    },
  ];
}

/** The menus worth offering: those with a choice to make, and not too many. */
function filtersOf(buildings: RankedBuilding[], { groups }: Summary): Filter[] {
  const candidates: [string, Filter['choiceOf']][] = [
    ['Verdict', ({ verdict }) => VERDICT_LABELS[verdict]],
    ['If pessimistic', ({ verdict_p95 }) => VERDICT_LABELS[verdict_p95]],
    ['Main reason', reasonOf],
    ['Best measure', measureOf],
    ...groups.map(({ column }): [string, Filter['choiceOf']] => [
      column,
      (building) => groupName(Object.hasOwn(building.groups, column) ? building.groups[column] : ''),
    ]),
  ];
  return candidates.flatMap(([heading, choiceOf]) => {
    const choices = [...new Set(buildings.map(choiceOf))];
    if (choices.length < 2 || choices.length > MOST_FILTER_CHOICES) return [];
    return [
      { heading, choiceOf, places: new Map(choices.sort(BY_NAME.compare).map((choice, place) => [choice, place])) },
    ];
  });
}

function filterMenu({ heading, places }: Filter): Html {
  const options = [...places].map(([choice, place]) => html`<option value="${place}">${shorten(choice, 50)}</option>`);
  return html`<label>${shorten(heading, LONGEST_LABEL)}<select><option value="">All</option>${options}</select></label>`;
}

/** The cells of as many of the first buildings as there is room for. */
function cellsOf(ranked: RankedBuilding[], columns: RankedColumn[]): Html[] {
  const rows: Html[] = [];
  let bytes = 0;
  for (const [index, building] of ranked.entries()) {
    const cells = html`${columns.map(({ cell, value, numeric }) => {
      const attributes = [numeric && html` class="n"`, value && html` data-value="${significant(value(building))}"`];
      return html`<td${attributes}>${cell(building, index + 1)}</td>`;
    })}`;
    bytes += Buffer.byteLength(cells.markup);
    if (bytes > MOST_BYTES) break;
    rows.push(cells);
  }
  return rows;
}

function headingCell({ heading, numeric, value }: RankedColumn, index: number): Html {
  const sortsAsNumber = numeric || value !== undefined;
  const attributes = [
    numeric && html` class="n"`,
    sortsAsNumber && html` data-numeric`,
    (index === 0 || !sortsAsNumber) && html` data-first="ascending"`,
    index === 0 && html` aria-sort="ascending"`,
  ];
  return html`<th${attributes}>${heading}</th>`;
}

function coverageNote(listed: RankedBuilding[], { assessed, verdicts }: Summary): Content {
  if (listed.length >= assessed) return undefined;
  const intolerableLeftOut = verdicts.intolerable - listed.filter(({ verdict }) => verdict === 'intolerable').length;
  return html`<p><strong>This table holds only the top ${whole(listed.length)} of ${whole(assessed)} buildings</strong>, and
    searching, filtering and sorting cover only those.
    ${intolerableLeftOut > 0 && `It leaves out ${whole(intolerableLeftOut)} of the intolerable ones.`}</p>`;
}

export function rankedSection({ ranked, summary }: ReportData): Section {
  const columns = columnsOf(summary);
  const cells = cellsOf(ranked, columns);
  const listed = ranked.slice(0, cells.length);
  const filters = filtersOf(listed, summary);
  const rows = listed.map((building, index) => {
    const choices = filters.map(({ choiceOf, places }) => places.get(choiceOf(building))).join(' ');
    return html`<tr data-choices="${choices}"${index >= PAGE_ROWS && html` class="later"`}>${cells[index]}</tr>`;
  });
  const body = html`<p>Any intolerable buildings come first. The order is then by risk: one resident’s chance of dying in a
    fire in a year. Small differences in rank mean little. A large building can rank low and still account for many deaths,
    because more people live in it: sort by deaths to see those.</p>
    ${coverageNote(listed, summary)}
    <div class="ranking" data-page-rows="${PAGE_ROWS}">
      <div class="controls" hidden>
        <label>Search<input type="search" placeholder="Name, identifier or any word"></label>
        ${filters.map(filterMenu)}
      </div>
      <div class="scroll" tabindex="0"><table aria-label="Buildings by risk">
        <thead><tr>${columns.map(headingCell)}</tr></thead>
        <tbody>${rows}</tbody>
      </table></div>
      <div class="paging" hidden><button class="more">Show more</button><output></output></div>
    </div>
    ${aside(html`<code>buildings.csv</code> lists every building. There, the risk is <code>erl</code>: the expected risk to life.`)}`;
  return { id: 'ranking', title: 'Which buildings come first', label: 'Ranking', body };
}
