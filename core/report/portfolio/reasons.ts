import { counted, howOften, listed, money, oneIn, percent, roughly, upperFirst, whole } from '../../common/wording.ts';
import { DRIVER_LABELS, MEASURE_LABELS } from '../../parameters/vocabulary.ts';
import type { BuildingRecord, ReportData, Summary } from '../../portfolio/summary.ts';
import type { Settings } from '../../settings/settings.ts';
import {
  actionBadge,
  aside,
  bar,
  type Column,
  disclosure,
  facts,
  figure,
  sideBySide,
  table,
  userText,
} from '../components.ts';
import { buildingFnFigure, fnPlot } from '../fn-plot.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { adviceSentences, riskSentences, routeSentences } from './building-words.ts';
import { flagLabel } from './flags.ts';
import { buildingAnchor, buildingName, inWords } from './names.ts';
import { cutTieSentence, type Place, placesOf, rankLabel, TELLING_FIELDS } from './order.ts';

const MOST_LINES = 3;
/** Half a desktop page, and still readable when shrunk to a phone. */
const PLOT_WIDTH = 400;

function driversTable({ drivers }: BuildingRecord): Content {
  const columns: Column<BuildingRecord['drivers'][number]>[] = [
    { heading: 'Weakness', cell: ({ driver }) => DRIVER_LABELS[driver] },
    { heading: 'Deaths that go with it', cell: ({ share }) => bar(share, percent(share)) },
  ];
  return drivers.length > 0 && table('Why', columns, drivers.slice(0, MOST_LINES));
}

function remediesTable({ measures, deaths_per_year }: BuildingRecord, currency = ''): Content {
  const columns: Column<BuildingRecord['measures'][number]>[] = [
    {
      heading: 'Measure',
      cell: ({ measure, cost, j_value }) => [
        MEASURE_LABELS[measure],
        cost !== undefined &&
          html`<small>${money(cost, currency)}${j_value !== undefined && `, J-value ${roughly(j_value)}`}</small>`,
      ],
    },
    {
      heading: 'Deaths it averts',
      cell: ({ deaths_averted_per_year: averted }) => bar(averted / deaths_per_year, percent(averted, deaths_per_year)),
    },
  ];
  const known = measures.filter(({ unconfirmed }) => unconfirmed === undefined);
  return known.length > 0 && table('Works on known weaknesses', columns, known.slice(0, MOST_LINES));
}

function maintenanceOf({
  maintenance_year: interval,
  maintenance_due_in_years: due,
}: BuildingRecord): string | undefined {
  const years = (value: number): string =>
    value < 2 ? counted(Math.ceil(12 * value), 'month') : `${roughly(value)} years`;
  if (due === undefined) return interval === undefined ? undefined : `Due ${years(interval)} after the last overhaul`;
  if (due === 0) return 'Due now';
  return due < 0 ? `Overdue by ${years(-due)}` : `Due in ${years(due)}`;
}

function particulars(building: BuildingRecord): Html {
  const { buildings, inferred, defaulted, flags, electrical_first_repair: repair } = building;
  // Release 0.1.0 knew no wall or stair, and so did not list them as guessed.
  const given =
    building.action === undefined ? [] : TELLING_FIELDS.filter((field) => ![...inferred, ...defaulted].includes(field));
  const isDoubtful = (field: string): boolean =>
    flags.includes(`implausible_${field}`) || building.measures.some(({ unconfirmed }) => unconfirmed === field);
  const size = (field: 'storeys' | 'stairs' | 'dwellings' | 'occupants', noun: string): string =>
    (inferred.includes(field) ? 'perhaps ' : '') + counted(building[field], noun);
  const sizes = [
    size('storeys', 'storey'),
    size('stairs', 'stair'),
    size('dwellings', 'home'),
    size('occupants', 'resident'),
  ].join(', ');
  const fields = (names: string[]): string => upperFirst(listed(names.map(inWords)));
  const entries: [string, Content][] = [
    ['Identifier', html`${userText(building.id)} (row ${building.row})`],
    ['Size', buildings > 1 ? `${whole(buildings)} buildings: ${sizes}` : upperFirst(sizes)],
    ['A fire', upperFirst(howOften(building.fires_per_year))],
    ['Maintenance', maintenanceOf(building)],
    ['First electrical repair', repair && userText(repair, 200)],
    ['Known', fields(given.filter((field) => !isDoubtful(field)))],
    ['Given, but not settled', fields(given.filter(isDoubtful))],
    ['Guessed from its size', fields(inferred)],
    ['Guessed to be typical', fields(defaulted)],
    ['Cautions', flags.map(flagLabel).join('. ')],
  ];
  return facts(entries.filter(([, value]) => value));
}

/** One building's risk, its causes and what to do. A record of release 0.1.0 has no routes or advice. */
export function buildingReasons(building: BuildingRecord, { criteria, costs }: Settings): Html {
  const plot = fnPlot({ ...buildingFnFigure(building, criteria), width: PLOT_WIDTH });
  const hasAdvice = building.action !== undefined;
  return html`${hasAdvice && html`<p><strong>First step:</strong> ${adviceSentences(building)}</p>`}
    <p>${riskSentences(building, criteria)} ${hasAdvice && routeSentences(building)}</p>
    ${sideBySide([driversTable(building), remediesTable(building, costs?.currency)], figure(plot))}
    ${particulars(building)}`;
}

function buildingPart(building: BuildingRecord, index: number, place: Place, settings: Settings): Html {
  const summary = html`<strong>${rankLabel(place)}. ${buildingName(building, 'Building')}</strong>
    ${actionBadge(building.action)} <span class="n">${oneIn(building.erl)} a year</span>
    ${place.sharedBy > 1 && `(${whole(place.sharedBy)} buildings tie)`}`;
  return disclosure(summary, buildingReasons(building, settings), { id: buildingAnchor(index), open: index === 0 });
}

export function reasonsSection({ summary, ranked, tiedButCut }: ReportData, settings: Settings): Section {
  const { highest_risks: buildings, main_drivers, assessed } = summary;
  const places = placesOf(ranked, tiedButCut);
  const cutTie = cutTieSentence(places, buildings.length);
  const priced = buildings.some(({ measures }) => measures.some(({ j_value }) => j_value !== undefined));
  const columns: Column<Summary['main_drivers'][number]>[] = [
    { heading: 'Main reason', cell: ({ driver }) => DRIVER_LABELS[driver] },
    { heading: 'Buildings', numeric: true, cell: (row) => whole(row.buildings) },
    { heading: 'Share', cell: (row) => bar(row.buildings / assessed, percent(row.buildings, assessed)) },
  ];
  const body = html`<p>For each building: what to do first, the weaknesses behind its risk, and its F-N curve against the limits.
      A weakness’s share is the deaths that would go if it alone were put right, so shares overlap. One that is
      not confirmed is weighed by its chance, and calls for a check, not for works.
      ${priced && 'A J-value is a measure’s cost over the value of the lives it saves: under 1, it is worth its cost.'}</p>
    ${buildings.map((building, index) => buildingPart(building, index, places[index], settings))}
    ${cutTie && aside(cutTie)}
    ${main_drivers.length > 0 && table('The main reason, across all the buildings', columns, main_drivers)}`;
  return { id: 'reasons', title: 'Why the highest risks are high', label: 'Reasons', body };
}
