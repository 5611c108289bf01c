import type { BasisName } from '../building/consequences/bases.ts';
import type { Consequences } from '../building/consequences/model.ts';
import type { Engine } from '../building/engine.ts';
import type { BuildingInput } from '../building/fields.ts';
import { evidenceOf, type Protection } from '../building/likelihood/protection.ts';
import { fnCurves } from '../building/risk.ts';
import { createSampler, type Sampler } from '../building/sampling/sampler.ts';
import type { Worlds } from '../building/sampling/worlds.ts';
import { deathsPerYear, planFor, type Subject, subjectOf } from '../building/subject.ts';
import { percentiles } from '../methods/uncertainty/percentiles.ts';
import type { Verdict } from '../parameters/vocabulary.ts';
import { type ByBasis, type Organisation, onBothBases } from './vocabulary.ts';

/** A building on both bases, with the worlds that it is sampled in. A study copies it with one part changed. */
export interface Design extends Omit<Subject, 'consequences'> {
  consequences: ByBasis<Consequences>;
  samplers: ByBasis<Sampler>;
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

export function samplersIn(worlds: Worlds, { hoe }: Engine): ByBasis<Sampler> {
  return onBothBases((basis) => createSampler(worlds, hoe, basis));
}

export function designOf(building: BuildingInput, engine: Engine, samplers: ByBasis<Sampler>): Design {
  const plan = planFor(building, engine);
  const consequences = onBothBases((basis) => engine.consequences.consequencesOf(plan, basis));
  return { ...subjectOf(plan, engine), consequences, samplers };
}

export function subjectOn(design: Design, basis: BasisName): Subject {
  return { ...design, consequences: design.consequences[basis] };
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

function growingFiresPerYear({ firesPerYear, engine }: Design): number {
  return firesPerYear * engine.settings.parameters.grows;
}

/** For one building of the row. */
export function fnOf(design: Design, basis: BasisName): number[] {
  const { consequences, engine, protection, building } = design;
  const fires = growingFiresPerYear(design) / building.buildings;
  return fnCurves(consequences[basis], engine.setChances(protection), fires).all;
}

/** The ERL in each world. */
export function sampledErl(design: Design, basis: BasisName): Float64Array {
  const { samplers, consequences, protection, firesPerYear, building } = design;
  const { deaths } = samplers[basis](consequences[basis], protection, firesPerYear);
  return deaths.map((inWorld) => inWorld / building.occupants);
}

export function bandOf(design: Design, basis: BasisName, samples = sampledErl(design, basis)): Band {
  const [erl_p05, erl_p50, erl_p95] = percentiles(samples, [0.05, 0.5, 0.95]);
  return { erl: erlOf(design, basis), erl_p05, erl_p50, erl_p95 };
}

export function riskOf(design: Design): ByBasis<Risk> {
  return onBothBases((basis) => {
    const band = bandOf(design, basis);
    return { ...band, verdict: design.engine.judge(band.erl, fnOf(design, basis)) };
  });
}
