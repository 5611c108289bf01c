import * as Plot from '@observablehq/plot';
import { clamp, sum } from '../../common/numbers.ts';
import { counted, roughly, whole } from '../../common/wording.ts';
import { ACTION_LABELS, ACTIONS, type Action } from '../../parameters/vocabulary.ts';
import type { MapCell, RankedBuilding, ReportData } from '../../portfolio/summary.ts';
import { ACTION_COLOURS } from '../colours.ts';
import { actionBadge, responsiveFigure } from '../components.ts';
import { html } from '../html.ts';
import { logTicks } from '../log-axis.ts';
import type { Section } from '../page.ts';
import { drawFigure, type LegendEntry } from '../svg.ts';
import { type MapFrame, mapFrame } from './map-frame.ts';
import { placesOf, rankLabel } from './order.ts';

const SHAPES: Record<Action, LegendEntry['shape']> = {
  act_now: 'triangle',
  survey: 'diamond',
  improve: 'square',
  routine: 'dot',
};
const MAP_WIDTH = 1000;
const NUMBERED_BUILDINGS = 10;
const LARGEST_RADIUS = 8;
const LABEL_CLEARANCE_PX = 22;
const MARGINS = { marginLeft: 60, marginRight: 20, marginTop: 6, marginBottom: 26 };

function degreesLabel(value: number, positive: string, negative: string): string {
  const degrees = value - 360 * Math.round(value / 360);
  return `${Number(Math.abs(degrees).toFixed(4))}°${degrees < 0 ? negative : positive}`;
}

function scaleBar({ x, y, pixelsPerKm, innerWidth }: MapFrame): Plot.Markish {
  const km = logTicks([30 / pixelsPerKm, 90 / pixelsPerKm], Infinity).at(-1) ?? 0;
  const end = x[0] + ((x[1] - x[0]) * km * pixelsPerKm) / innerWidth;
  const placed = { dx: 12, dy: -10 };
  return [
    Plot.ruleY([y[0]], { x1: x[0], x2: end, strokeWidth: 2, ...placed }),
    Plot.text([`${roughly(km)} km`], { x: x[0], y: y[0], textAnchor: 'start', ...placed, dy: -21 }),
  ];
}

/** Area follows deaths, between bounds that keep the least visible and the greatest from hiding the rest. */
function symbols(cells: MapCell[], actions: Action[], frame: MapFrame): Plot.Markish[] {
  const typical = clamp(frame.innerWidth / Math.sqrt(cells.length) / 7, 1.5, 4);
  const meanDeaths = sum(cells.map(({ deaths_per_year }) => deaths_per_year)) / cells.length;
  const radius = ({ deaths_per_year, action }: MapCell): number =>
    clamp(
      typical * Math.sqrt(deaths_per_year / meanDeaths || 0),
      action === 'act_now' ? 3.5 : action === 'survey' ? typical : 0.6 * typical,
      LARGEST_RADIUS,
    );
  const largestFirst = cells.toSorted((left, right) => right.deaths_per_year - left.deaths_per_year);
  return actions.toReversed().map((action) =>
    Plot.dot(
      largestFirst.filter((cell) => cell.action === action),
      {
        x: frame.easting,
        y: 'latitude',
        r: radius,
        symbol: SHAPES[action] === 'dot' ? 'circle' : SHAPES[action],
        fill: ACTION_COLOURS[action],
        ariaDescription: action,
        fillOpacity: 0.85,
        stroke: '#fff',
        strokeWidth: 0.3,
      },
    ),
  );
}

/** The first ranks, each ringed and numbered unless a higher one is in the way. */
function rankLabels(ranked: RankedBuilding[], frame: MapFrame): Plot.Markish {
  const places = placesOf(ranked);
  const located = ranked
    .slice(0, NUMBERED_BUILDINGS)
    .flatMap(({ latitude, longitude }, index) =>
      latitude === undefined || longitude === undefined
        ? []
        : [{ latitude, longitude, rank: rankLabel(places[index]) }],
    )
    .filter(frame.holds);
  const numbered = located.filter((place, index) =>
    located.slice(0, index).every((higher) => frame.pixelsApart(place, higher) > LABEL_CLEARANCE_PX),
  );
  const position = { x: frame.easting, y: 'latitude' };
  const lettering = { fontWeight: 'bold', fill: 'currentColor', stroke: '#fff' };
  return [
    Plot.dot(numbered, { ...position, r: LARGEST_RADIUS, stroke: 'currentColor', strokeWidth: 1.25 }),
    Plot.text(numbered, { ...position, ...lettering, text: 'rank', dy: -2 * LARGEST_RADIUS }),
  ];
}

function drawMap({ map: cells, ranked }: ReportData, width: number): string {
  const frame = mapFrame(cells, width - MARGINS.marginLeft - MARGINS.marginRight);
  const shown = cells.filter(frame.holds);
  const strays = sum(cells.filter((cell) => !frame.holds(cell)).map(({ buildings }) => buildings));
  const actions = ACTIONS.filter((action) => shown.some((cell) => cell.action === action));
  const strayNote = `Off the map, far from the rest: ${counted(strays, 'building')}. Check those coordinates.`;
  return drawFigure({
    title: 'Buildings by place, action and deaths a year',
    legend: actions.map((action) => ({
      label: ACTION_LABELS[action],
      colour: ACTION_COLOURS[action],
      shape: SHAPES[action],
    })),
    note: `A larger mark means more deaths a year. Rings mark the highest ranks, where there is room. North is up. ${strays > 0 ? strayNote : ''}`,
    plot: {
      ...MARGINS,
      width,
      height: frame.innerHeight + MARGINS.marginTop + MARGINS.marginBottom,
      x: { domain: frame.x, label: null, ticks: width / 150, tickFormat: (value) => degreesLabel(value, 'E', 'W') },
      y: { domain: frame.y, label: null, ticks: 5, tickFormat: (value) => degreesLabel(value, 'N', 'S') },
      r: { type: 'identity' },
      grid: true,
      marks: [
        Plot.frame({ stroke: '#aab2bd' }),
        symbols(shown, actions, frame),
        rankLabels(ranked, frame),
        scaleBar(frame),
      ],
    },
  });
}

export function mapSection(data: ReportData): Section | undefined {
  if (data.map.length === 0) return undefined;
  const located = sum(data.map.map(({ buildings }) => buildings));
  const unlocated = data.summary.assessed - located;
  const switches = ACTIONS.filter((action) => data.map.some((cell) => cell.action === action)).map(
    (action) => html`<label><input type="checkbox" value="${action}" checked>${actionBadge(action)}</label>`,
  );
  const body = html`<p>
      ${located > data.map.length ? 'Buildings close together share a mark, which shows the most urgent action among them.' : 'Each mark is a building.'}
      ${unlocated > 0 && `Not shown, for want of coordinates: ${whole(unlocated)} of ${counted(data.summary.assessed, 'building')}.`}
      To see the buildings over streets, open <code>buildings.geojson</code> in a mapping program.</p>
    <div class="layers">${switches}${responsiveFigure((width) => drawMap(data, width), undefined, MAP_WIDTH)}</div>`;
  return { id: 'map', title: 'Where the risk lies', label: 'Map', body };
}
