import * as Plot from '@observablehq/plot';
import { formatNumber } from '../../common/numbers.ts';
import { inWords, rowAt, rowsByRisingFrequency } from '../../models/lopa/action-matrix.ts';
import type { LopaResult } from '../../models/lopa/analyse.ts';
import { drawFigure, type LegendEntry } from '../svg.ts';

const ROW_HEIGHT = 62;
const COLUMN_WIDTH = 140;
const MARK_SPACING = 22;

/** One hue, darker as the action gets more urgent, which reads without colour vision too. */
function urgencyColour(rank: number, actions: number): string {
  const urgency = rank / Math.max(1, actions - 1);
  const channel = (mildest: number, worst: number): number => Math.round(mildest + (worst - mildest) * urgency ** 1.5);
  return `rgb(${channel(250, 232)},${channel(247, 124)},${channel(240, 56)})`;
}

function stagesOf({ frequency_per_year, response, monitoring }: LopaResult): { label: string; frequency: number }[] {
  const stages = [{ label: 'As it is', frequency: frequency_per_year }];
  if (response?.added_layers.length) {
    stages.push({ label: 'With the added layers', frequency: response.after.frequency_per_year });
  }
  if (monitoring) stages.push({ label: 'As it is, with the new counts', frequency: monitoring.frequency_per_year });
  return stages;
}

/** The action matrix, with the cell that each stage of the analysis falls in. */
export function drawActionMatrix(result: LopaResult): string {
  const { severities, actions } = result.action_matrix;
  const rows = rowsByRisingFrequency(result.action_matrix);
  const cells = rows.flatMap((row, index) => row.actions.map((action, column) => ({ row: index, column, action })));
  const stages = stagesOf(result);
  const colours = ['#000000', '#0072b2', '#009e73'];
  const at = { x: 'column', y: 'row' };

  const marks = stages.flatMap(({ frequency }, index) => {
    const cell = [{ row: rows.indexOf(rowAt(rows, frequency)), column: severities.indexOf(result.severity) }];
    const offset = { ...at, dx: (index - (stages.length - 1) / 2) * MARK_SPACING, dy: 17 };
    return [
      Plot.dot(cell, { ...offset, r: 9, fill: colours[index] }),
      Plot.text(cell, { ...offset, text: () => String(index + 1), fill: '#ffffff', fontWeight: 'bold' }),
    ];
  });
  const rowLabel = (index: number): string =>
    index > 0 && index === rows.length - 1
      ? `over ${rows[index - 1].frequency_per_year.toExponential()}`
      : `up to ${rows[index].frequency_per_year.toExponential()}`;

  return drawFigure({
    title: result.name ? `Action matrix: ${result.name}` : 'Action matrix',
    legend: stages.map(
      ({ label, frequency }, index): LegendEntry => ({
        label: `${index + 1}. ${label}: ${formatNumber(frequency)} a year`,
        colour: colours[index],
        shape: 'dot',
      }),
    ),
    plot: {
      width: Math.max(4, severities.length) * COLUMN_WIDTH + 110,
      height: rows.length * ROW_HEIGHT + 70,
      marginLeft: 100,
      padding: 0.03,
      x: { type: 'band', label: 'Severity', tickSize: 0, tickFormat: (index: number) => inWords(severities[index]) },
      y: { type: 'band', label: 'Frequency (a year)', reverse: true, tickSize: 0, tickFormat: rowLabel },
      color: { type: 'identity' },
      marks: [
        Plot.cell(cells, { ...at, fill: ({ action }) => urgencyColour(actions.indexOf(action), actions.length) }),
        Plot.text(cells, { ...at, text: ({ action }) => inWords(action), lineWidth: 10, dy: -9, fill: '#000000' }),
        ...marks,
      ],
    },
  });
}
