import { Buffer } from 'node:buffer';
import { DRIVER_LABELS, MEASURE_LABELS, VERDICTS } from '../../building/vocabulary.ts';
import { significant } from '../../common/numbers.ts';
import type { RankedBuilding, ReportData } from '../../portfolio/summary.ts';
import { aside, userText, verdictBadge } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { shorten } from '../text.ts';
import { oneIn, roughly, VERDICT_LABELS, whole } from '../wording.ts';
import { buildingAnchor, groupName } from './names.ts';

interface RankedColumn {
  heading: string;
  cell: (building: RankedBuilding, rank: number) => Content;
  /** What the column sorts by, where that is not its text. */
  value?: (building: RankedBuilding) => number;
  numeric?: boolean;
  /** Offer a menu of the cells' texts, which must then be plain. */
  filter?: (building: RankedBuilding) => string;
}

const PAGE_ROWS = 20;
/** Keeps the page under 5 MB however long the names are. */
const MOST_BYTES = 2_800_000;
const MOST_GROUP_COLUMNS = 2;
const MOST_FILTER_CHOICES = 300;
const LONGEST_LABEL = 40;

const filtered = (heading: string, text: (building: RankedBuilding) => string): RankedColumn => ({
  heading,
  cell: text,
  filter: text,
});

function columnsOf({ summary }: ReportData, explained: number): RankedColumn[] {
  const nameCell = ({ id, name }: RankedBuilding, rank: number): Html => {
    const label = userText(name?.trim() || id);
    const linked = rank <= explained ? html`<a href="#${buildingAnchor(rank)}">${label}</a>` : label;
    return html`${linked}${name?.trim() && html` <small>${shorten(id, LONGEST_LABEL)}</small>`}`;
  };
  const groups = summary.groups
    .slice(0, MOST_GROUP_COLUMNS)
    .map(({ column }) =>
      filtered(shorten(column, LONGEST_LABEL), ({ groups }) =>
        shorten(groupName(Object.hasOwn(groups, column) ? groups[column] : ''), LONGEST_LABEL),
      ),
    );
  return [
    { heading: 'Rank', numeric: true, cell: (_, rank) => rank },
    { heading: 'Building', cell: nameCell },
    { heading: 'Risk to a resident, a year', numeric: true, cell: ({ erl }) => oneIn(erl), value: ({ erl }) => erl },
    {
      heading: 'Verdict',
      cell: ({ verdict }) => verdictBadge(verdict),
      value: ({ verdict }) => VERDICTS.indexOf(verdict),
      filter: ({ verdict }) => VERDICT_LABELS[verdict],
    },
    {
      heading: 'Deaths a year',
      numeric: true,
      cell: ({ deaths_per_year }) => roughly(deaths_per_year),
      value: ({ deaths_per_year }) => deaths_per_year,
    },
    { heading: 'Storeys', numeric: true, cell: ({ storeys }) => whole(storeys) },
    { heading: 'Homes', numeric: true, cell: ({ dwellings }) => whole(dwellings) },
    ...groups,
    filtered('Main reason', ({ main_driver }) => (main_driver ? DRIVER_LABELS[main_driver] : 'None')),
    filtered('Best measure', ({ best_measure }) => (best_measure ? MEASURE_LABELS[best_measure] : 'None')),
  ];
}

function rowsOf(ranked: RankedBuilding[], columns: RankedColumn[]): Html[] {
  const rows: Html[] = [];
  let bytes = 0;
  for (const [index, building] of ranked.entries()) {
    const cells = columns.map(({ cell, value, numeric }) => {
      const attributes = [numeric && html` class="n"`, value && html` data-v="${significant(value(building))}"`];
      return html`<td${attributes}>${cell(building, index + 1)}</td>`;
    });
    const row = html`<tr${index >= PAGE_ROWS && html` hidden`}>${cells}</tr>`;
    bytes += Buffer.byteLength(row.markup);
    if (bytes > MOST_BYTES) break;
    rows.push(row);
  }
  return rows;
}

function filterMenu({ heading, filter }: RankedColumn, index: number, buildings: RankedBuilding[]): Content {
  const choices = filter ? [...new Set(buildings.map(filter))].sort() : [];
  if (choices.length < 2 || choices.length > MOST_FILTER_CHOICES) return undefined;
  const options = choices.map((choice) => html`<option>${choice}</option>`);
  return html`<label>${heading}<select data-column="${index}"><option value="">All</option>${options}</select></label>`;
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

/** `explained` is how many of the first buildings have their reasons in the page. */
export function rankedSection(data: ReportData, explained: number): Section {
  const columns = columnsOf(data, explained);
  const rows = rowsOf(data.ranked, columns);
  const buildings = data.ranked.slice(0, rows.length);
  const { assessed, verdicts } = data.summary;
  const intolerableLeftOut = verdicts.intolerable - buildings.filter(({ verdict }) => verdict === 'intolerable').length;
  const body = html`
    <p>Ranked by a resident’s chance of dying in a fire in a year. A large building can rank low here and still account
      for many deaths, because more people live in it.
      ${
        rows.length < assessed &&
        html`<strong>This table holds only the top ${whole(rows.length)} of ${whole(assessed)} buildings</strong>, and
          searching, filtering and sorting cover only those.
          ${intolerableLeftOut > 0 && `It leaves out ${whole(intolerableLeftOut)} of the intolerable ones.`}`
      }</p>
    <div class="ranking" data-page-rows="${PAGE_ROWS}">
      <div class="controls" hidden>
        <label>Search<input type="search" placeholder="Name, identifier or any word in a row"></label>
        ${columns.map((column, index) => filterMenu(column, index, buildings))}
      </div>
      <div class="scroll" tabindex="0"><table aria-label="Buildings by risk">
        <thead><tr>${columns.map(headingCell)}</tr></thead>
        <tbody>${rows}</tbody>
      </table></div>
      <div class="paging" hidden><button class="more">Show more</button><output></output></div>
    </div>
    ${aside(html`<code>buildings.csv</code> lists every building. There, a resident’s risk is <code>erl</code>, the expected risk to life.`)}`;
  return { id: 'ranking', title: 'Which buildings come first', label: 'Ranking', body };
}
