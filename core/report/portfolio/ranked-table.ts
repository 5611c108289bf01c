import { Buffer } from 'node:buffer';
import { significant } from '../../common/numbers.ts';
import { listed, lowerFirst, oneIn, roughly, whole } from '../../common/wording.ts';
import { ACTION_LABELS, ACTIONS, DRIVER_LABELS, ROUTE_LABELS, VERDICT_LABELS } from '../../parameters/vocabulary.ts';
import type { RankedBuilding, ReportData, Summary } from '../../portfolio/summary.ts';
import { actionBadge, aside } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { shorten } from '../text.ts';
import { firstStepOf } from './building-words.ts';
import { buildingLink, groupName, LONGEST_LABEL } from './names.ts';
import { cutTieSentence, guessedOrderSentence, type Place, placesOf, rankLabel } from './order.ts';

interface RankedColumn {
  heading: string;
  cell: (building: RankedBuilding, index: number) => Content;
  /** What the column sorts by, where that is not its text. */
  value?: (building: RankedBuilding, index: number) => number;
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
const MOST_BYTES = 2_300_000;
const MOST_FILTER_CHOICES = 300;
const BY_NAME = new Intl.Collator('en', { numeric: true });

const reasonOf = ({ main_driver }: RankedBuilding): string =>
  main_driver ? `Largest cause: ${lowerFirst(DRIVER_LABELS[main_driver])}` : 'No weakness found';

function verdictOf({ verdict, verdict_p95, action }: RankedBuilding): string {
  if (verdict === 'intolerable' && action === 'survey') return 'Intolerable, on a guess';
  return (
    VERDICT_LABELS[verdict] +
    (verdict_p95 === verdict ? '' : `; ${lowerFirst(VERDICT_LABELS[verdict_p95])} if pessimistic`)
  );
}

function sizeColumn(heading: string, field: 'storeys' | 'dwellings'): RankedColumn {
  const cell = (building: RankedBuilding): string =>
    (building.inferred.includes(field) ? '≈' : '') + whole(building[field]);
  return { heading, numeric: true, cell };
}

function columnsOf(summary: Summary, places: Place[]): RankedColumn[] {
  const nameCell = (building: RankedBuilding, index: number): Html => {
    const { id, name, groups } = building;
    const details = [name?.trim() ? id : '', ...Object.values(groups)].map((text) => shorten(text, LONGEST_LABEL));
    const detail = details.filter(Boolean).join(' · ');
    return html`${buildingLink(building, index, summary, '')}${detail && html` <small>${detail}</small>`}`;
  };
  const rankCell = (place: Place): Html =>
    html`${rankLabel(place)}${place.sharedBy > 1 && html` <small>${whole(place.sharedBy)} tie</small>`}`;
  return [
    {
      heading: 'Rank',
      numeric: true,
      cell: (_, index) => rankCell(places[index]),
      value: (_, index) => places[index].rank,
    },
    { heading: 'Building', cell: nameCell },
    { heading: 'Risk a year', numeric: true, cell: ({ erl }) => oneIn(erl), value: ({ erl }) => erl },
    {
      heading: 'Action, and verdict',
      cell: (building) => html`${actionBadge(building.action)} <small>${verdictOf(building)}</small>`,
      value: ({ action }) => ACTIONS.length - ACTIONS.indexOf(action),
    },
    {
      heading: 'Deaths a year',
      numeric: true,
      cell: ({ deaths_per_year }) => roughly(deaths_per_year),
      value: ({ deaths_per_year }) => deaths_per_year,
    },
    sizeColumn('Storeys', 'storeys'),
    sizeColumn('Homes', 'dwellings'),
    {
      heading: 'First step',
      cell: (building) => html`${firstStepOf(building)} <small>${reasonOf(building)}</small>`,
    },
  ];
}

/** The menus worth offering: those with a choice to make, and not too many. */
function filtersOf(buildings: RankedBuilding[], { groups }: Summary): Filter[] {
  const candidates: [string, Filter['choiceOf']][] = [
    ['Action', ({ action }) => ACTION_LABELS[action]],
    ['First step', firstStepOf],
    ['Verdict', verdictOf],
    ['Most deaths', ({ main_route }) => ROUTE_LABELS[main_route]],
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
      const attributes = [
        numeric && html` class="n"`,
        value && html` data-value="${significant(value(building, index))}"`,
      ];
      return html`<td${attributes}>${cell(building, index)}</td>`;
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

function coverageNote(shown: RankedBuilding[], places: Place[], { assessed, actions }: Summary): Content {
  if (shown.length >= assessed) return undefined;
  const leftOut = (['act_now', 'survey'] as const).flatMap((urgent) => {
    const count = actions[urgent] - shown.filter(({ action }) => action === urgent).length;
    return count > 0 ? [`${whole(count)} marked “${ACTION_LABELS[urgent]}”`] : [];
  });
  return html`<p><strong>This table holds only the top ${whole(shown.length)} of ${whole(assessed)} buildings</strong>, and
    searching, filtering and sorting cover only those.
    ${leftOut.length > 0 && `It leaves out ${listed(leftOut)}.`} ${cutTieSentence(places, shown.length)}</p>`;
}

export function rankedSection({ ranked, tiedButCut, summary }: ReportData): Section {
  const ranks = placesOf(ranked, tiedButCut);
  const columns = columnsOf(summary, ranks);
  const cells = cellsOf(ranked, columns);
  const shown = ranked.slice(0, cells.length);
  const filters = filtersOf(shown, summary);
  const rows = shown.map((building, index) => {
    const choices = filters.map(({ choiceOf, places }) => places.get(choiceOf(building))).join(' ');
    return html`<tr data-choices="${choices}"${index >= PAGE_ROWS && html` class="later"`}>${cells[index]}</tr>`;
  });
  const body = html`<p>Any intolerable buildings come first. The order is then by risk: one resident’s chance of dying in a
    fire in a year. Small differences in rank mean little. A large building can rank low and still account for many deaths,
    because more people live in it: sort by deaths to see those. <strong>${guessedOrderSentence(summary)}</strong></p>
    ${coverageNote(shown, ranks, summary)}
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
    ${aside(html`“=” marks buildings that the register does not tell apart, and “≈” a size that was inferred.
      <code>buildings.csv</code> lists every building. There, the risk is <code>erl</code>: the expected risk to life.`)}`;
  return { id: 'ranking', title: 'Which buildings come first', label: 'Ranking', body };
}
