import type { Building } from '../building/building.ts';
import type { BasisName } from '../building/consequences/bases.ts';
import type { Layout } from '../building/consequences/caught.ts';
import type { Plan } from '../building/consequences/model.ts';
import { type RouteCurves, routeRisks, WholeCurve } from '../building/curves.ts';
import type { Engine } from '../building/engine.ts';
import type { BuildingInput } from '../building/fields.ts';
import { evidenceOf, type Protection } from '../building/likelihood/protection.ts';
import { deathsPerYear, routeDeaths } from '../building/risk.ts';
import { bandsOf } from '../building/sampling/bands.ts';
import { makeupOf } from '../building/sampling/makeup.ts';
import { sampleDeaths } from '../building/sampling/sampler.ts';
import type { Worlds } from '../building/sampling/worlds.ts';
import { onDesignBasis, type Subject, subjectOf } from '../building/subject.ts';
import { band, percentiles } from '../methods/uncertainty/percentiles.ts';
import type { Verdict } from '../parameters/vocabulary.ts';
import { type ByBasis, type Organisation, onBothBases } from './vocabulary.ts';

/** A building on both bases, with the worlds that it is sampled in. A study copies it with one part changed. */
export interface Design {
  engine: Engine;
  plan: Plan;
  building: Building;
  /** It stands in for the subjects' own. */
  protection: Protection;
  subjects: ByBasis<Subject>;
  worlds: Worlds;
}

export interface Band {
  erl: number;
  erl_p05: number;
  erl_p50: number;
  erl_p95: number;
}

export interface Risk extends Band {
  verdict: Verdict;
}

export function designOf(given: BuildingInput, engine: Engine): Design {
  const expected = subjectOf(given, engine);
  const { plan, protection } = expected;
  const subjects = { expected, design: onDesignBasis(expected) };
  return { engine, plan, building: plan.building, protection, subjects, worlds: engine.worlds };
}

export function subjectOn(design: Design, basis: BasisName): Subject {
  return { ...design.subjects[basis], protection: design.protection };
}

/** The design basis's times, for the likelier number of stairs. */
export function layoutOf({ subjects, plan }: Design): Layout {
  const { smoke, movement } = subjects.design.consequences.floorWith(plan.stairs === 1);
  return { asets: smoke[0].value, movement };
}

export function withProtection(design: Design, changes: Partial<Protection>): Design {
  return { ...design, protection: { ...design.protection, ...changes } };
}

/** The level sets every error, whatever the building's own answers. */
export function atLevel(design: Design, organisation: Organisation): Design {
  return withProtection(design, { errors: evidenceOf({}, organisation, design.engine.hoe) });
}

export function erlOf(design: Design, basis: BasisName): number {
  return deathsPerYear(subjectOn(design, basis)) / design.building.occupants;
}

/** For one building of the row. */
export function curvesOf(design: Design, basis: BasisName): RouteCurves {
  const subject = subjectOn(design, basis);
  return routeRisks(subject, routeDeaths(subject)).curves;
}

/** The ERL in each world. */
export function sampledErl(design: Design, basis: BasisName): Float64Array {
  return sampleDeaths(subjectOn(design, basis), design.worlds, 1 / design.building.occupants);
}

export function sampledBand(design: Design, basis: BasisName, samples = sampledErl(design, basis)): Band {
  const [erl_p05, erl_p95] = band(samples);
  return { erl: erlOf(design, basis), erl_p05, erl_p50: percentiles(samples, [0.5])[0], erl_p95 };
}

/** On the expected basis its ends are those of the same row in a register, so that one building has one band. */
export function bandOf(design: Design, basis: BasisName, samples = sampledErl(design, basis)): Band {
  const sampled = sampledBand(design, basis, samples);
  if (basis === 'design') return sampled;
  const subject = subjectOn(design, basis);
  const [low, high] = bandsOf(design.engine).of(makeupOf(subject, routeDeaths(subject)), 0);
  return { ...sampled, erl_p05: low / design.building.occupants, erl_p95: high / design.building.occupants };
}

export function riskOf(design: Design): ByBasis<Risk> {
  return onBothBases((basis) => {
    const erls = bandOf(design, basis);
    return { ...erls, verdict: design.engine.judge(erls.erl, new WholeCurve(curvesOf(design, basis))) };
  });
}
