import { counted, fireKilling, howOften, percent, roughly, upperFirst, whole } from '../../common/wording.ts';
import { ROUTE_LABELS, ROUTES, type Route } from '../../parameters/vocabulary.ts';
import type { FnPoint, Summary } from '../../portfolio/summary.ts';
import { aside, bar, bullets, type Column, responsiveFigure, sideBySide, table } from '../components.ts';
import { fnPlot } from '../fn-plot.ts';
import { type Html, html } from '../html.ts';
import type { Section } from '../page.ts';

const READINGS = [1, 2, 5, 10, 50];

/** A sum of buildings, so it has no limit lines. */
export function summedFnPlot(title: string, points: FnPoint[], width?: number): string {
  return fnPlot({
    title,
    curves: [{ label: 'Expected, all the buildings together', points }],
    note: 'No limits are drawn: they apply to one building, never to a sum.',
    width,
  });
}

export function portfolioFnPlot(summary: Summary, width?: number): string {
  return summedFnPlot(`F-N curve of ${counted(summary.assessed, 'building')}`, summary.fn, width);
}

function reading({ n, f }: FnPoint): Html {
  return html`${upperFirst(fireKilling(n))}: <strong>${howOften(f)}</strong>.`;
}

function routesTable({ routes, deaths_per_year: all }: Summary): Html {
  const deaths = (route: Route): number => routes[route].deaths_per_year;
  const columns: Column<Route>[] = [
    { heading: 'Route', cell: (route) => ROUTE_LABELS[route] },
    { heading: 'Share of deaths', cell: (route) => bar(deaths(route) / all, percent(deaths(route), all)) },
    { heading: 'Deaths a year', numeric: true, cell: (route) => roughly(deaths(route)) },
    {
      heading: 'Buildings where it kills most',
      numeric: true,
      cell: (route) => whole(routes[route].main_in_buildings),
    },
  ];
  return table('Deaths by route', columns, [...ROUTES]);
}

export function largeFiresSection(summary: Summary): Section {
  const readings = summary.fn.filter(({ n }) => READINGS.includes(n));
  const body = html`<p>Most fatal fires kill one person, but a fire that kills many matters out of proportion. This plot,
      an F-N curve, shows how often each size comes. Pick a number of deaths along the bottom: the height of the curve is
      how often a fire kills at least that many, somewhere among these buildings.</p>
    ${sideBySide(
      responsiveFigure((width) => portfolioFnPlot(summary, width)),
      readings.length > 0 && [
        html`<h3>Reading the curve</h3>`,
        bullets(readings.map(reading)),
        aside(html`The largest fires come by the stair or the wall. Those routes are far less certain, so the band widens.
          For single buildings against the limits, see <a href="#reasons">the highest risks</a>.`),
      ],
    )}
    ${routesTable(summary)}`;
  return { id: 'large-fires', title: 'How fires kill, and how often they kill many', label: 'Large fires', body };
}
