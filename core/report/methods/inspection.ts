import * as Plot from '@observablehq/plot';
import type { Cause, InspectionResult } from '../../models/inspection/inspect.ts';
import { drawFigure, PALETTE } from '../svg.ts';

const ROW_HEIGHT = 54;
const COLUMN_WIDTH = 330;
const LONGEST_LABEL = 36;
const RADIUS = 15;

const ORIGINS = {
  found: { label: 'Found at the inspection', colour: PALETTE[1] },
  always_possible: { label: 'Possible in any installation', colour: PALETTE[2] },
  rule: { label: 'Follows by the rule beside its arrow', colour: PALETTE[0] },
};

interface Node extends Cause {
  column: number;
  /** Steps before the fire. */
  row: number;
}

/** Works back from the fire. A place's first cause stays in its column, and each other cause opens a new one. */
function layOut(chain: Cause[]): Map<string, Node> {
  const nodes = new Map(chain.map((cause) => [cause.place, { ...cause, column: -1, row: 0 }]));
  const done = new Set<Node>();
  let columns = 0;
  for (const node of [...nodes.values()].reverse()) {
    done.add(node);
    if (node.column < 0) node.column = columns++;
    const causes = node.from.map((place) => nodes.get(place) as Node).filter((cause) => !done.has(cause));
    for (const cause of causes) cause.row = Math.max(cause.row, node.row + 1);
    const first = causes.find(({ column }) => column < 0);
    if (first) first.column = node.column;
  }
  return nodes;
}

function caption({ place, label }: Node): string {
  const letters = [...`${label} (${place})`];
  return letters.length > LONGEST_LABEL + 6 ? `${letters.slice(0, LONGEST_LABEL).join('')}…` : letters.join('');
}

/** The chain of causes, from the top down to the fire. */
export function drawChain({ chain, possibility }: InspectionResult): string {
  const byPlace = layOut(chain);
  const nodes = [...byPlace.values()];
  const arrows = nodes.flatMap((to) =>
    to.from.map((place) => {
      const { column, row } = byPlace.get(place) as Node;
      // An arrow from another column joins the one above the place, clear of its caption.
      const joins = column !== to.column && to.from.length > 1;
      return { x1: column, y1: row, x2: to.column, y2: to.row + (joins ? 0.55 : 0), joins };
    }),
  );
  const columns = Math.max(1, ...nodes.map(({ column }) => column + 1));
  const rows = Math.max(1, ...nodes.map(({ row }) => row + 1));
  const at = { x: 'column', y: 'row' };
  const arrowMark = (joining: boolean, insetEnd: number): Plot.Markish =>
    Plot.arrow(
      arrows.filter(({ joins }) => joins === joining),
      { x1: 'x1', y1: 'y1', x2: 'x2', y2: 'y2', insetStart: RADIUS + 2, insetEnd, stroke: '#555555' },
    );

  return drawFigure({
    title: `Chain of causes: possibility of fire ${possibility.toFixed(2)}`,
    note: chain.length > 0 ? 'Each circle holds a truth, from 0 to 1.' : 'No chain reaches a fire at this threshold.',
    legend: Object.entries(ORIGINS)
      .filter(([name]) => nodes.some(({ origin }) => origin === name))
      .map(([, entry]) => ({ ...entry, shape: 'dot' })),
    plot: {
      width: Math.max(2, columns) * COLUMN_WIDTH + 60,
      height: rows * ROW_HEIGHT,
      marginTop: 0,
      marginBottom: 0,
      marginLeft: 72,
      marginRight: 0,
      x: { axis: null, domain: [0, Math.max(2, columns)] },
      y: { axis: null, domain: [-0.5, rows - 0.5] },
      marks: [
        arrowMark(false, RADIUS + 2),
        arrowMark(true, 2),
        Plot.dot(nodes, {
          ...at,
          r: RADIUS,
          fill: '#ffffff',
          strokeWidth: 3,
          stroke: (node: Node) => ORIGINS[node.origin].colour,
        }),
        Plot.text(nodes, { ...at, text: ({ truth }: Node) => truth.toFixed(2), fontSize: 11 }),
        Plot.text(nodes, { ...at, text: caption, dx: RADIUS + 8, textAnchor: 'start', fontSize: 13 }),
        Plot.text(nodes, {
          ...at,
          text: 'rule',
          dx: -10,
          dy: -ROW_HEIGHT / 2,
          textAnchor: 'end',
          fontSize: 11,
          fill: '#555555',
        }),
      ],
    },
  });
}
