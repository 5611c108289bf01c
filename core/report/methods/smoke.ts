import * as Plot from '@observablehq/plot';
import { significant } from '../../common/numbers.ts';
import type { RoomSeries, SmokeSeries } from '../../methods/smoke/series.ts';
import { csvHeader, csvLine } from '../../tables/writing/csv-cells.ts';
import { drawFigure, type LegendEntry, PALETTE } from '../svg.ts';

const DIGITS = 4;

interface Curve extends LegendEntry {
  values: number[];
}

function seriesCsv({ time_s, hrr_actual_kW, rooms }: SmokeSeries): string {
  const roomColumns = Object.entries(rooms).flatMap(([room, quantities]) =>
    Object.entries(quantities).map(([quantity, values]) => ({ name: `${room}_${quantity}`, values })),
  );
  const columns = [{ name: 'hrr_actual_kW', values: hrr_actual_kW }, ...roomColumns];
  const lines = time_s.map((time, row) =>
    csvLine([time, ...columns.map(({ values }) => significant(values[row], DIGITS))]),
  );
  return csvHeader(['time_s', ...columns.map(({ name }) => name)]) + lines.join('');
}

function timePlot(title: string, axis: Plot.ScaleOptions, times: number[], curves: Curve[], note?: string): string {
  const lines = curves.map(({ values, colour, shape }) =>
    Plot.line(
      times.map((time, row) => [time, significant(values[row], DIGITS)]),
      { stroke: colour, strokeWidth: 2, strokeDasharray: shape === 'dashed' ? '6 4' : undefined },
    ),
  );
  return drawFigure({
    title,
    note,
    legend: curves.length > 1 ? curves : [],
    plot: { x: { label: 'Time from ignition (s)' }, y: { grid: true, zero: true, nice: true, ...axis }, marks: lines },
  });
}

/** The series as a table and as plots, by file name. */
export function seriesFiles(series: SmokeSeries): Record<string, string> {
  const { time_s: times, hrr_actual_kW, rooms } = series;
  const roomCurves = (quantity: keyof RoomSeries, suffix = '', shape: Curve['shape'] = 'line'): Curve[] =>
    Object.entries(rooms).map(([room, quantities], index) => ({
      label: room + suffix,
      colour: PALETTE[index % PALETTE.length],
      shape,
      values: quantities[quantity],
    }));
  const bothLayers = (upper: keyof RoomSeries, lower: keyof RoomSeries): Curve[] => [
    ...roomCurves(upper, ', upper'),
    ...roomCurves(lower, ', lower', 'dashed'),
  ];
  const headHeight: Curve = { label: 'Head height', colour: '#555', shape: 'dashed', values: times.map(() => 2) };
  return {
    'series.csv': seriesCsv(series),
    'heat-release.svg': timePlot(
      'Heat release at the fire',
      { label: 'kW' },
      times,
      [{ label: 'Fire', colour: PALETTE[1], values: hrr_actual_kW }],
      'As limited by oxygen, and without what burns in door jets.',
    ),
    'temperature.svg': timePlot('Layer temperatures', { label: '°C' }, times, bothLayers('upper_C', 'lower_C')),
    'interface.svg': timePlot(
      'Height of the smoke interface',
      { label: 'm above the floor', type: 'sqrt' },
      times,
      [...roomCurves('interface_m'), headHeight],
      'On a square-root scale, so that tall and low rooms can both be read.',
    ),
    'optical-density.svg': timePlot(
      'Optical density of the smoke',
      { label: 'Per metre' },
      times,
      bothLayers('upper_od_per_m', 'lower_od_per_m'),
      'Visibility is 10 m at an optical density of 0.13 per metre.',
    ),
  };
}
