import type { BasisName } from '../building/consequences/bases.ts';
import { listCurves } from '../building/curves.ts';
import { CASES, meanToll, routeOfCase } from '../building/routes/cases.ts';
import { emptyCurve, KNOTS, readKnots } from '../building/routes/toll-curves.ts';
import { addWorlds, sampleLargeFires, sampleZone } from '../building/sampling/sampler.ts';
import type { Worlds } from '../building/sampling/worlds.ts';
import type { Subject } from '../building/subject.ts';
import { mix } from '../common/grids.ts';
import { sum } from '../common/numbers.ts';
import { band } from '../methods/uncertainty/percentiles.ts';
import { curvesOf, type Design, subjectOn } from './design.ts';
import { type Outcome, outcomeChances } from './outcomes.ts';

/** The band is sampled at every knot, and at no wider a ratio of deaths than this. */
const WIDEST_STEP = 1.05;

export interface FnBandPoint {
  n: number;
  /** The yearly frequency of n or more deaths, in one building. */
  f: number;
  f_p05: number;
  f_p95: number;
}

/** Each case of a large fire: its frequency in every world, and its chance of each knot's deaths or more. */
function largeFireParts(subject: Subject, worlds: Worlds): { inWorlds: Float64Array; curve: number[] }[] {
  const { engine, largeFires, protection } = subject;
  if (largeFires === undefined) return [];
  return CASES.map((index) => {
    const alone = CASES.map((other) => Number(other === index));
    const inWorlds = sampleLargeFires(subject, alone, worlds)[routeOfCase(index)];
    const curve = emptyCurve(largeFires.peopleExposed);
    const toll = meanToll(largeFires.tolls, index, protection);
    engine.largeFires.curves[routeOfCase(index)].add(curve, 1 / subject.plan.building.buildings, toll);
    return { inWorlds, curve };
  });
}

/**
 * F(N) is a sum of probability x outcome over the scenarios, as deaths a year are. So the sampler gives it in every
 * world, once each scenario's chance of N or more deaths stands in for its deaths. The stair and the wall are far less
 * certain than the fire floor, so the band widens as N grows.
 */
export function fnBands(design: Design, outcomes: Outcome[], basis: BasisName): FnBandPoint[] {
  const subject = subjectOn(design, basis);
  const { worlds } = design;
  const curves = listCurves(curvesOf(design, basis));
  const largeFires = largeFireParts(subject, worlds);
  const chances = outcomeChances(outcomes, design);
  const growingFires = subject.harmfulFiresPerYear * design.engine.settings.parameters.grows;

  const bandAt = (deaths: number): [number, number] => {
    const frequencies = new Float64Array(worlds.count);
    for (const { inWorlds, curve } of largeFires) addWorlds(frequencies, inWorlds, readKnots(curve, deaths));
    for (const zone of ['flat', 'floor'] as const) {
      if (deaths > curves[zone].length) continue;
      const values = Float64Array.from(outcomes, ({ exceedance }) => exceedance[basis][zone][deaths - 1] ?? 0);
      const point = growingFires * sum(chances.map((chance, outcome) => chance * values[outcome]));
      // The curve takes its shape from one table and the outcomes from all, so the samples are scaled to the curve.
      if (point > 0)
        addWorlds(frequencies, sampleZone(subject, zone, values, worlds), curves[zone][deaths - 1] / point);
    }
    return band(frequencies);
  };

  // Past the fire floor's deaths, every world's curve is straight between the knots, so the band nearly is.
  const points: FnBandPoint[] = [];
  const onFireFloor = Math.max(curves.flat.length, curves.floor.length);
  let before = [0, 0];
  while (points.length < curves.all.length) {
    const from = points.length;
    const to =
      from <= onFireFloor ? from + 1 : Math.min(Math.ceil(from * WIDEST_STEP), ...KNOTS.filter((knot) => knot > from));
    const ends = bandAt(to);
    for (let n = from + 1; n <= Math.min(to, curves.all.length); n++) {
      const [f_p05, f_p95] = ends.map((end, side) => mix(before[side], end, (n - from) / (to - from)));
      points.push({ n, f: curves.all[n - 1], f_p05, f_p95 });
    }
    before = ends;
  }
  return points;
}
