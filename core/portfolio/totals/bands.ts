import type { Engine } from '../../building/engine.ts';
import { bandsOf } from '../../building/sampling/bands.ts';
import { band } from '../../methods/uncertainty/percentiles.ts';
import { ROUTES, type Route } from '../../parameters/vocabulary.ts';
import type { FnPoint } from '../summary.ts';
import { groupCurves } from './group-sums.ts';
import type { Totals } from './totals.ts';

export interface PortfolioBands {
  /** As multiples of the point value. */
  fires: number[];
  deaths: number[];
  fn: FnPoint[];
}

/** Each world is the same for every building. In it each route's deaths and curve move by one factor, so the F-N band bends. */
export function portfolioBands(totals: Totals, engine: Engine): PortfolioBands {
  const makeup = totals.portfolio('makeup').values();
  const factors = bandsOf(engine).factorsOf(makeup);
  const bandOf = (amountBy: (route: Route) => number): number[] => {
    const inWorlds = new Float64Array(engine.worlds.count);
    for (const route of ROUTES) {
      const amount = amountBy(route);
      for (let world = 0; world < inWorlds.length; world++) inWorlds[world] += amount * factors[route][world];
    }
    return band(inWorlds);
  };
  const curves = groupCurves(totals.portfolio('all'));
  return {
    fires: band(engine.worlds.ignitionFactor),
    deaths: bandOf((route) => makeup[ROUTES.indexOf(route)]),
    fn: curves.all.flatMap((f, more) => {
      const [f_p05, f_p95] = bandOf((route) => curves[route][more] ?? 0);
      return f > 0 ? { n: more + 1, f, f_p05, f_p95 } : [];
    }),
  };
}
