// The sums that the whole portfolio and each of its groups have alike.
import { listCurves, type RouteCurves } from '../../building/curves.ts';
import type { ResultColumns } from '../../building/result.ts';
import { ACTIONS, ROUTES, VERDICTS } from '../../parameters/vocabulary.ts';
import type { Summary } from '../summary.ts';
import type { ExactSums } from './exact-sums.ts';

export type GroupTotals = Omit<Summary['groups'][number]['values'][number], 'value'>;

/** Where each amount sits. The last three take several slots, and the routes' curves take theirs in turn. */
const SLOT = { assessed: 0, dwellings: 1, occupants: 2, fires: 3, deaths: 4, verdicts: 5, actions: 8, curves: 12 };

export function addToGroup(sums: ExactSums, columns: ResultColumns, curves: RouteCurves): void {
  // The curves are for one of the row's buildings; the amounts are for all of them.
  const byRoute = [curves.flat, curves.floor, curves.stair, curves.wall];
  for (let route = 0; route < byRoute.length; route++) {
    sums.addList(byRoute[route], columns.buildings, SLOT.curves + route, byRoute.length);
  }
  sums.count(SLOT.assessed);
  sums.add(SLOT.dwellings, columns.dwellings);
  sums.add(SLOT.occupants, columns.occupants);
  sums.add(SLOT.fires, columns.fires_per_year);
  sums.add(SLOT.deaths, columns.deaths_per_year);
  sums.count(SLOT.verdicts + VERDICTS.indexOf(columns.verdict));
  sums.count(SLOT.actions + ACTIONS.indexOf(columns.action));
}

export function countsOf<Name extends string>(
  names: readonly Name[],
  sums: ExactSums,
  firstSlot = 0,
): Record<Name, number> {
  return Object.fromEntries(names.map((name, index) => [name, sums.value(firstSlot + index)])) as Record<Name, number>;
}

export function groupCurves(sums: ExactSums): ReturnType<typeof listCurves> {
  const slots = sums.values(SLOT.curves);
  const curves = ROUTES.map((route, place) => {
    const curve = slots.filter((_, slot) => slot % ROUTES.length === place);
    return [route, curve.slice(0, curve.findLastIndex((frequency) => frequency > 0) + 1)];
  });
  return listCurves(Object.fromEntries(curves));
}

export function groupTotals(sums: ExactSums): GroupTotals {
  const occupants = sums.value(SLOT.occupants);
  const deaths = sums.value(SLOT.deaths);
  const { all } = groupCurves(sums);
  return {
    assessed: sums.value(SLOT.assessed),
    dwellings: sums.value(SLOT.dwellings),
    occupants,
    fires_per_year: sums.value(SLOT.fires),
    deaths_per_year: deaths,
    erl: deaths / occupants,
    ten_or_more_per_year: all[9] ?? 0,
    verdicts: countsOf(VERDICTS, sums, SLOT.verdicts),
    actions: countsOf(ACTIONS, sums, SLOT.actions),
    fn: all.map((f, index) => ({ n: index + 1, f })).filter(({ f }) => f > 0),
  };
}
