import type { Risk } from '../../study/design.ts';
import type { ByBasis } from '../../study/vocabulary.ts';
import { type Column, verdictBadge } from '../components.ts';
import type { Content } from '../html.ts';
import { bandText, change, scientific } from './words.ts';

export function figureColumn<Row>(heading: string, cell: (row: Row) => Content): Column<Row> {
  return { heading, cell, numeric: true };
}

/** The risk on both bases, each against the row that `baselineOf` picks. */
export function riskColumns<Row extends ByBasis<Risk>>(baselineOf: (row: Row) => Row): Column<Row>[] {
  return [
    figureColumn('ERL', ({ expected }) => scientific(expected.erl, 3)),
    figureColumn('Change', (row) => change(row.expected.erl, baselineOf(row).expected.erl)),
    figureColumn('5 to 95%', ({ expected }) => bandText(expected)),
    { heading: 'Verdict', cell: ({ expected }) => verdictBadge(expected.verdict) },
    figureColumn('Design ERL', ({ design }) => scientific(design.erl, 3)),
    figureColumn('Change', (row) => change(row.design.erl, baselineOf(row).design.erl)),
  ];
}
