import type { BasisName } from '../../building/consequences/bases.ts';
import { routeDeaths } from '../../building/risk.ts';
import { leavingOf } from '../../building/routes/leaving.ts';
import { lowerFirst } from '../../common/wording.ts';
import { ROUTE_LABELS, ROUTES, type Route } from '../../parameters/vocabulary.ts';
import { type Band, type Design, erlOf, sampledBand, sampledErl, subjectOn } from '../design.ts';
import { type ByBasis, FINDING_LABELS, type Finding, onBothBases } from '../vocabulary.ts';
import { causes, inProportion } from './reasons.ts';

/** Risks closer than this share are equal. */
const ROUNDING = 1e-9;

export interface Comparison {
  /** The proposed design's risk is no higher. `finding` says whether the difference means anything. */
  passes: boolean;
  /** The proposed design's 95% bound is under the reference's 5% bound. */
  passes_robustly: boolean;
  /** The design basis, unless it cannot tell the two apart or the expected basis fails the design. */
  decided_on: BasisName;
  /** Of the sampled worlds, which the two designs share. */
  share_of_worlds_no_worse: number;
  reason: string;
  proposed: ByBasis<Band>;
  reference: ByBasis<Band>;
  finding: Finding;
}

/** One figure of both designs: the ERL, or one route's part of it. */
interface Risks {
  basis: BasisName;
  route?: Route;
  ours: number;
  theirs: number;
}

/** 1 where the first risk is the higher by more than the share, -1 where the second is, and otherwise 0. */
function direction(first: number, second: number, share = ROUNDING): number {
  return Math.abs(first - second) <= Math.max(share, ROUNDING) * Math.min(first, second)
    ? 0
    : Math.sign(first - second);
}

function inWords({ basis, route, ours, theirs }: Risks): string {
  return `on the ${basis} basis${route ? ` and by one route (${lowerFirst(ROUTE_LABELS[route])})` : ''} ${inProportion(ours, theirs)}`;
}

/**
 * The figure that tells the designs apart. Being worse on either basis fails: the design basis is all or nothing, and
 * stops at the fire floor. Most deaths are in the flat that burns, where they would hide a far worse way out, so where
 * the ERLs are close each route is compared alone. One that the others make up for does not count.
 */
function decisive(proposed: Design, reference: Design, erls: ByBasis<Risks>, margin: number): Risks | undefined {
  const moves = (way: number) => (risks: Risks) => direction(risks.ours, risks.theirs, margin) === way;
  const [ours, theirs] = [proposed, reference].map((design) => routeDeaths(subjectOn(design, 'expected')));
  const routes = ROUTES.map(
    (route): Risks => ({
      basis: 'expected',
      route,
      ours: ours[route] / proposed.building.occupants,
      theirs: theirs[route] / reference.building.occupants,
    }),
  );
  const overall = direction(erls.expected.ours, erls.expected.theirs);
  const whole = [erls.design, erls.expected];
  return whole.find(moves(1)) ?? whole.find(moves(-1)) ?? (overall === 0 ? undefined : routes.find(moves(overall)));
}

export function compareDesigns(proposed: Design, reference: Design): Comparison {
  const { parameters } = proposed.engine.settings;
  const margin = parameters.distinguishable_difference;
  const [ours, theirs] = [proposed, reference].map((design) => {
    const samples = onBothBases((basis) => sampledErl(design, basis));
    return { samples, bands: onBothBases((basis) => sampledBand(design, basis, samples[basis])) };
  });
  const erls = onBothBases((basis) => ({ basis, ours: erlOf(proposed, basis), theirs: erlOf(reference, basis) }));
  const differing = [erls.design, erls.expected].find((risks) => direction(risks.ours, risks.theirs) !== 0);
  const deciding = decisive(proposed, reference, erls, margin);
  const compared = deciding ?? differing;
  const { basis } = compared ?? erls.design;

  const passes = compared === undefined || compared.ours < compared.theirs;
  // Where people queue, or the whole floor is caught anyway, the risk hardly feels the walk.
  const [ourWalkS, theirWalkS] = [proposed, reference].map(({ plan }) => leavingOf(plan, parameters).walkS);
  const walksFarther = !passes && !deciding && ourWalkS - theirWalkS > parameters.distinguishable_walk_s;
  const isClose = differing !== undefined && !deciding && !walksFarther;
  const finding = isClose ? 'not_distinguishable' : passes ? 'passes' : 'fails';
  const isBetter = passes && deciding !== undefined;
  const robust = isBetter && ours.bands[basis].erl_p95 < theirs.bands[basis].erl_p05;
  const noWorse = ours.samples[basis].filter((erl, world) => direction(erl, theirs.samples[basis][world]) <= 0);

  const equal = erls.expected.ours === 0 ? 'nobody dies in either design' : 'the two designs have the same risk';
  const better = [erls.design, erls.expected].find((risks) => direction(risks.ours, risks.theirs, margin) < 0);
  const reason = [
    `${FINDING_LABELS[finding]}${robust ? ' robustly' : ''}: ${compared ? inWords(compared) : equal}.`,
    ...(deciding ? causes(proposed, reference, basis) : []),
    walksFarther &&
      `The walk to the stair takes ${Math.round(ourWalkS - theirWalkS)} s longer, and nothing makes up for it.`,
    isBetter && !robust && "Its 95% bound is not under the reference's 5% bound.",
    !passes && better && `The bases disagree: ${inWords(better)}.`,
  ];
  return {
    passes,
    passes_robustly: robust,
    decided_on: basis,
    share_of_worlds_no_worse: noWorse.length / ours.samples[basis].length,
    reason: reason.filter(Boolean).join(' '),
    proposed: ours.bands,
    reference: theirs.bands,
    finding,
  };
}
