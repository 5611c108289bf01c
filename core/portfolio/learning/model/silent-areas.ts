import { sum } from '../../../common/numbers.ts';
import type { Observed } from './fit.ts';
import type { Grouping } from './groupings.ts';

/** A few of an outside area's buildings are matched by mistake. */
const STRAY_SHARE = 0.02;
/** One quiet tower does not make a silent area. */
const MOST_DUE = 2;
const PASSES = 3;

function totalsBy(groupOf: Int32Array, values: Float64Array, groups: number): Float64Array {
  const totals = new Float64Array(groups);
  for (let at = 0; at < values.length; at++) if (groupOf[at] >= 0) totals[groupOf[at]] += values[at];
  return totals;
}

/** 1 for each of a tree's narrowest groups that is silent, or lies in a wider one that is. */
function silentGroups(tree: Int32Array[], fires: Float64Array, due: Float64Array, leastDue: number): Uint8Array {
  const [parentOf, ...above] = tree;
  const wider =
    above.length > 0
      ? silentGroups(
          above,
          totalsBy(parentOf, fires, above[0].length),
          totalsBy(parentOf, due, above[0].length),
          leastDue,
        )
      : [0];
  const isSilent = (group: number): boolean => due[group] >= leastDue && fires[group] <= STRAY_SHARE * due[group];
  return new Uint8Array(parentOf.length).map((_, group) => wider[parentOf[group]] || Number(isSilent(group)));
}

/**
 * 1 for each building in an area that the log does not seem to cover, as when it is one district's and the register a
 * county's. The fit would take such an area for a very safe one, and the back-test would agree.
 */
export function silentBuildings({ fires, published }: Observed, areas: Grouping[], leastDue: number): Uint8Array {
  const silent = new Uint8Array(fires.length);
  // Each area that is set aside raises what is expected of the rest.
  for (let pass = 0, isChanged = true; isChanged && pass < PASSES; pass++) {
    const heard = (values: Float64Array): Float64Array => values.map((value, at) => (silent[at] ? 0 : value));
    const [seen, unscaled] = [heard(fires), heard(published)];
    const level = sum(seen) / sum(unscaled);
    const due = unscaled.map((each) => Math.min(MOST_DUE, level * each));
    isChanged = false;
    for (const { groupOf, trees } of areas) {
      const [groupFires, groupDue] = [seen, due].map((values) => totalsBy(groupOf, values, trees[0][0].length));
      for (const groups of trees.map((tree) => silentGroups(tree, groupFires, groupDue, leastDue))) {
        if (!groups.includes(1)) continue;
        isChanged = true;
        for (let at = 0; at < silent.length; at++) silent[at] ||= groups[groupOf[at]] ?? 0;
      }
    }
  }
  return silent;
}
