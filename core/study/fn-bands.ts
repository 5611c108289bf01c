import type { BasisName } from '../building/consequences/bases.ts';
import type { Zone } from '../building/consequences/caught.ts';
import { listCurves } from '../building/curves.ts';
import { meanToll, routeOfCase } from '../building/routes/cases.ts';
import { emptyCurve, readKnots } from '../building/routes/toll-curves.ts';
import { sampleFireFloor, sampleLargeFires } from '../building/sampling/sampler.ts';
import type { Worlds } from '../building/sampling/worlds.ts';
import type { Subject } from '../building/subject.ts';
import { sum } from '../common/numbers.ts';
import { band } from '../methods/uncertainty/percentiles.ts';
import { curvesOf, type Design, subjectOn } from './design.ts';
import { type Outcome, outcomeChances } from './outcomes.ts';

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
  return sampleLargeFires(subject, worlds).map((inWorlds, index) => {
    const curve = emptyCurve(largeFires.peopleExposed);
    const toll = meanToll(largeFires.tolls[index], protection);
    engine.largeFires.addToll[routeOfCase(index)](
      curve,
      1 / subject.plan.building.buildings,
      toll,
      largeFires.peopleExposed,
    );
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

  return curves.all.map((f, more) => {
    const frequencies = new Float64Array(worlds.count);
    const add = (inWorlds: Float64Array, factor: number): void => {
      if (factor > 0) for (let world = 0; world < worlds.count; world++) frequencies[world] += factor * inWorlds[world];
    };
    for (const { inWorlds, curve } of largeFires) add(inWorlds, readKnots(curve, more + 1));
    if (more < Math.max(curves.flat.length, curves.floor.length)) {
      const exceeding = (zone: Zone): Float64Array =>
        Float64Array.from(outcomes, ({ exceedance }) => exceedance[basis][zone][more] ?? 0);
      const values = { flat: exceeding('flat'), floor: exceeding('floor') };
      const inWorlds = sampleFireFloor(subject, values, worlds);
      for (const zone of ['flat', 'floor'] as const) {
        const point = growingFires * sum(chances.map((chance, outcome) => chance * values[zone][outcome]));
        // The curve takes its shape from one table and the outcomes from all, so the samples are scaled to the curve.
        if (point > 0) add(inWorlds[zone], (curves[zone][more] ?? 0) / point);
      }
    }
    const [f_p05, f_p95] = band(frequencies);
    return { n: more + 1, f, f_p05, f_p95 };
  });
}
