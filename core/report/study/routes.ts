import { isWallClass } from '../../building/likelihood/protection.ts';
import { fireKilling, howOften, lowerFirst, percent, roughly, upperFirst } from '../../common/wording.ts';
import { ROUTE_LABELS, ROUTES, type Route } from '../../parameters/vocabulary.ts';
import type { LargeFireRow } from '../../study/large-fires.ts';
import type { Study } from '../../study/study.ts';
import { LARGE_FIRE_LABELS } from '../../study/vocabulary.ts';
import { aside, bar, type Column, table } from '../components.ts';
import { type Content, html } from '../html.ts';
import type { Section } from '../page.ts';
import { figureColumn } from './columns.ts';
import type { ShowPlot } from './plots.ts';
import { scientific } from './words.ts';

function shareColumn<Row>({ result }: Study, deathsOf: (row: Row) => number): Column<Row> {
  const cell = (row: Row): Content =>
    bar(deathsOf(row) / result.deaths_per_year, percent(deathsOf(row), result.deaths_per_year));
  return { heading: 'Share of the deaths', cell };
}

function largeFiresPart(study: Study): Content {
  const columns: Column<LargeFireRow>[] = [
    { heading: 'Fire', cell: ({ fire }) => LARGE_FIRE_LABELS[fire] },
    { heading: 'Alarm', cell: ({ alarm_sounds }) => (alarm_sounds ? 'Sounds' : 'None') },
    figureColumn('Fires a year', (row) => scientific(row.frequency_per_year)),
    figureColumn('Mean deaths in one', ({ deaths }) => (deaths < 0.01 ? scientific(deaths) : roughly(deaths))),
    shareColumn(study, (row) => row.deaths_per_year),
  ];
  const rows = study.large_fires.toSorted((first, second) => second.deaths_per_year - first.deaths_per_year);
  const isWallOpen = rows.some(({ route }) => route === 'wall') && !isWallClass(study.input.building.wall);
  return [
    html`<h3>Fires that leave their floor</h3>`,
    table('On the expected basis. The design basis leaves these out', columns, rows),
    isWallOpen && aside('The wall’s class is not known, so each class counts by its chance.'),
  ];
}

export function routesSection(study: Study, show: ShowPlot): Section {
  const { result, large_fires, stair_landings } = study;
  const { routes, main_route, deaths_per_year, ten_or_more_per_year } = result;
  const columns: Column<Route>[] = [
    { heading: 'Route', cell: (route) => ROUTE_LABELS[route] },
    figureColumn('Deaths a year', (route) => scientific(routes[route].deaths_per_year)),
    shareColumn(study, (route) => routes[route].deaths_per_year),
    figureColumn('Fires a year that kill 10 or more', (route) => scientific(routes[route].fn[9] ?? 0)),
  ];
  const body = [
    deaths_per_year > 0 &&
      html`<p>Main route: <strong>${lowerFirst(ROUTE_LABELS[main_route])}</strong>, with
        ${percent(routes[main_route].deaths_per_year, deaths_per_year)} of the deaths.
        ${ten_or_more_per_year > 0 && html`${upperFirst(fireKilling(10))}: <strong>${howOften(ten_or_more_per_year)}</strong>.`}</p>`,
    table('Deaths by route, on the expected basis', columns, [...ROUTES]),
    show('fn-by-route'),
    large_fires.length > 0 && largeFiresPart(study),
    stair_landings.length > 0 && [html`<h3>When the stair is lost</h3>`, show('stair-landings')],
  ];
  return { id: 'routes', title: 'How a fire kills here', label: 'Routes', body };
}
