import type { BasisName } from '../../building/consequences/bases.ts';
import { formatNumber } from '../../common/numbers.ts';
import { type Band, type Design, erlOf, layoutOf, sampledBand, sampledErl } from '../design.ts';
import { type ByBasis, onBothBases } from '../vocabulary.ts';

/** Risks closer than this share are equal. */
const ROUNDING = 1e-9;

export interface Comparison {
  passes: boolean;
  /** The proposed design's 95% bound is under the reference's 5% bound. */
  passes_robustly: boolean;
  /** The design basis, unless it cannot tell the two apart. */
  decided_on: BasisName;
  /** Of the sampled worlds, which the two designs share. */
  share_of_worlds_no_worse: number;
  reason: string;
  proposed: ByBasis<Band>;
  reference: ByBasis<Band>;
}

/** 1 where the first risk is the higher, -1 where it is the lower, and 0 where they are equal. */
function direction(first: number, second: number): number {
  return Math.abs(first - second) <= ROUNDING * Math.max(first, second) ? 0 : Math.sign(first - second);
}

function inProportion(proposed: number, reference: number): string {
  if (reference === 0) return 'it has deaths where the reference has none';
  if (proposed === 0) return 'it has no deaths where the reference has some';
  const ratio = proposed / reference;
  if (ratio >= 2) return `its risk is ${formatNumber(ratio, 2)} times the reference's`;
  if (ratio <= 0.5) return `its risk is ${formatNumber(100 * ratio, 2)}% of the reference's`;
  return `its risk is ${formatNumber(100 * Math.abs(ratio - 1), 2)}% ${ratio > 1 ? 'above' : 'below'} the reference's`;
}

/** Turns the reference into the proposed design one part at a time, and says which way each part moves the risk. */
function causes(proposed: Design, reference: Design, basis: BasisName): string[] {
  const { protection } = proposed;
  // The proposed layout, with the reference's fires for each resident.
  const perResident = (design: Design, on: BasisName): number =>
    design.subjects[on].harmfulFiresPerYear / design.building.occupants;
  const subjects = onBothBases((on) => ({
    ...proposed.subjects[on],
    harmfulFiresPerYear: perResident(reference, on) * proposed.building.occupants,
  }));
  const steps = [
    reference,
    { ...reference, protection: { ...protection, singleStair: reference.protection.singleStair } },
    { ...proposed, subjects },
    proposed,
  ];
  const lostAnExit =
    layoutOf(proposed).movement.blocked === undefined && layoutOf(reference).movement.blocked !== undefined;
  const parts = [
    'Its fire systems, doors and their management',
    lostAnExit ? 'Its layout and escape times, with a single stair,' : 'Its layout and escape times',
    'Its fires for each resident',
  ];
  return parts.flatMap((part, step) => {
    const moved = direction(erlOf(steps[step + 1], basis), erlOf(steps[step], basis));
    return moved === 0 ? [] : `${part} ${moved > 0 ? 'raise' : 'lower'} the risk.`;
  });
}

export function compareDesigns(proposed: Design, reference: Design): Comparison {
  const [ours, theirs] = [proposed, reference].map((design) => {
    const samples = onBothBases((basis) => sampledErl(design, basis));
    return { samples, bands: onBothBases((basis) => sampledBand(design, basis, samples[basis])) };
  });
  const moved = onBothBases((basis) => direction(ours.bands[basis].erl, theirs.bands[basis].erl));
  // The design basis is all or nothing, so it often ties where one design is plainly slower to leave.
  const basis = moved.design === 0 && moved.expected !== 0 ? 'expected' : 'design';
  const passes = moved[basis] <= 0;
  const robust = passes && ours.bands[basis].erl_p95 < theirs.bands[basis].erl_p05;
  const noWorse = ours.samples[basis].filter((erl, world) => direction(erl, theirs.samples[basis][world]) <= 0);

  const comparedOn = (on: BasisName): string =>
    `on the ${on} basis ${inProportion(ours.bands[on].erl, theirs.bands[on].erl)}`;
  const equal = ours.bands.expected.erl === 0 ? 'nobody dies in either design' : 'the two designs have the same risk';
  const finding =
    moved[basis] === 0 ? equal : `${basis === 'expected' ? 'the design basis ties, and ' : ''}${comparedOn(basis)}`;
  const reason = [
    `${robust ? 'Passes robustly' : passes ? 'Passes' : 'Fails'}: ${finding}.`,
    ...causes(proposed, reference, basis),
    passes && !robust && moved[basis] < 0 && "Its 95% bound is not under the reference's 5% bound.",
    moved.design * moved.expected < 0 && `The bases disagree: ${comparedOn('expected')}.`,
  ];
  return {
    passes,
    passes_robustly: robust,
    decided_on: basis,
    share_of_worlds_no_worse: noWorse.length / ours.samples[basis].length,
    reason: reason.filter(Boolean).join(' '),
    proposed: ours.bands,
    reference: theirs.bands,
  };
}
