// fires ~ Poisson(published x attributes x use x area x the building's own factor). Each part is fitted in turn.
import { sum } from '../../../common/numbers.ts';
import type { ParameterValues } from '../../../parameters/all.ts';
import { AttributeEffects, type Contrast } from './attribute-effects.ts';
import { GroupEffects } from './group-effects.ts';
import type { Groupings } from './groupings.ts';
import { type Estimates, type Evidence, posteriorVariance } from './prior.ts';

const MOST_ROUNDS = 12;
/** The fit ends once a round moves no more than this share of the expected fires, and the variance by no more. */
const SETTLED = 0.01;
/** Keeps the variance between buildings away from zero, where a short log would put it. */
const BUILDING_PRIOR_SHAPE = 3;
/** Expected counts are pooled in classes a twentieth wide, from e^-20 to e^20. */
const CLASSES_A_LOG = 20;
const CLASSES = 800;

export interface Observed {
  fires: Float64Array;
  /** By the published frequency, in the time for which each building was watched. */
  published: Float64Array;
}

/** `factor` has the level of the log in it. `kind` and `area` are parts of it. */
export interface Fit extends Estimates {
  kind: Float64Array;
  area: Float64Array;
  contrasts: Contrast[];
  spreads: { scale: string; spread: number }[];
}

/** By the negative binomial likelihood, which needs only how many buildings pass each count, and sums by class. */
function buildingVariance({ fires, expected }: Evidence, spread: number): number {
  const [buildings, seen, due] = [0, 1, 2].map(() => new Float64Array(CLASSES));
  const passing: number[] = [];
  for (let building = 0; building < fires.length; building++) {
    if (expected[building] === 0) continue;
    const at = Math.max(0, Math.round(CLASSES / 2 + CLASSES_A_LOG * Math.log(expected[building])));
    buildings[at]++;
    seen[at] += fires[building];
    due[at] += expected[building];
    for (let count = 0; count < fires[building]; count++) passing[count] = (passing[count] ?? 0) + 1;
  }
  const filled = [...buildings.keys()].filter((at) => buildings[at] > 0);
  const logLikelihood = (variance: number): number =>
    sum(passing.map((many, count) => many * Math.log1p(count * variance))) -
    sum(filled.map((at) => (seen[at] + buildings[at] / variance) * Math.log1p((variance * due[at]) / buildings[at])));
  return posteriorVariance(spread, BUILDING_PRIOR_SHAPE, logLikelihood);
}

function distance(one: Float64Array, other: Float64Array): number {
  let total = 0;
  for (let at = 0; at < one.length; at++) total += Math.abs(one[at] - other[at]);
  return total;
}

/** There must be a fire. */
export function fitCounts(
  { fires, published }: Observed,
  bins: Uint8Array[],
  groupings: Groupings,
  priors: ParameterValues,
): Fit {
  const total = sum(fires);
  const level = total / sum(published);
  const evidence = {
    fires,
    expected: published.map((due) => level * due),
    buildingVariance: priors.building_spread ** 2,
  };
  const attributes = new AttributeEffects(bins, priors.attribute_spread);
  const scales = sum(groupings.areas.map(({ scales }) => scales.length));
  const areas = groupings.areas.map((grouping) => new GroupEffects(grouping, priors.area_spread / Math.sqrt(scales)));
  const uses = groupings.uses ? [new GroupEffects(groupings.uses, priors.attribute_spread)] : [];
  const before = new Float64Array(fires.length);
  for (let round = 0, change = 1; round < MOST_ROUNDS && change > SETTLED; round++) {
    before.set(evidence.expected);
    for (const part of [attributes, ...uses, ...areas]) part.improve(evidence);
    const variance = buildingVariance(evidence, priors.building_spread);
    change = Math.max(distance(before, evidence.expected) / total, Math.abs(variance - evidence.buildingVariance));
    evidence.buildingVariance = variance;
  }

  const levelVariance = 1 / (1 + total);
  const { factor: kind, variance } = attributes.estimates();
  const area = new Float64Array(fires.length).fill(1);
  for (const part of uses) part.applyTo({ factor: kind, variance }, levelVariance);
  for (const part of areas) part.applyTo({ factor: area, variance }, levelVariance);
  const own = evidence.buildingVariance;
  const factor = kind.map((_, building) => {
    // The gamma posterior: the longer a building's record, the less its kind and its area count.
    const damping = 1 / (1 + own * evidence.expected[building]);
    const seen = 1 + own * fires[building];
    variance[building] =
      (1 + own / seen) * (1 + damping * damping * Math.max(0, variance[building] - levelVariance)) - 1;
    return level * kind[building] * area[building] * seen * damping;
  });
  const spreads = [...uses, ...areas].flatMap((part) =>
    part.scales.map((scale, at) => ({ scale, spread: Math.sqrt(part.variances[at]) })),
  );
  return {
    factor,
    variance,
    kind,
    area,
    contrasts: attributes.contrasts(),
    spreads: [{ scale: 'building', spread: Math.sqrt(own) }, ...spreads],
  };
}
