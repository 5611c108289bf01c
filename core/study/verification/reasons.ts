import type { BasisName } from '../../building/consequences/bases.ts';
import { formatNumber } from '../../common/numbers.ts';
import { type Design, erlOf, layoutOf } from '../design.ts';
import { onBothBases } from '../vocabulary.ts';

/** A part that moves the ERL by a smaller share is not named. */
const LEAST_CAUSE = 1e-4;

export function inProportion(proposed: number, reference: number): string {
  if (reference === 0) return 'it has deaths where the reference has none';
  if (proposed === 0) return 'it has no deaths where the reference has some';
  const ratio = proposed / reference;
  if (ratio >= 2) return `its risk is ${formatNumber(ratio, 2)} times the reference's`;
  if (ratio <= 0.5) return `its risk is ${formatNumber(100 * ratio, 2)}% of the reference's`;
  return `its risk is ${formatNumber(100 * Math.abs(ratio - 1), 2)}% ${ratio > 1 ? 'above' : 'below'} the reference's`;
}

/** Turns the reference into the proposed design one part at a time, and says which way each part moves the risk. */
export function causes(proposed: Design, reference: Design, basis: BasisName): string[] {
  const { protection } = proposed;
  // The proposed layout, with the reference's fires for each resident.
  const perResident = (design: Design, on: BasisName): number =>
    design.subjects[on].harmfulFiresPerYear / design.building.occupants;
  const subjects = onBothBases((on) => ({
    ...proposed.subjects[on],
    harmfulFiresPerYear: perResident(reference, on) * proposed.building.occupants,
  }));
  const { singleStair, openStair, pressurised, exitHazard, combustibleWall, highlyCombustibleWall } =
    reference.protection;
  const fabric = { openStair, pressurised, exitHazard, combustibleWall, highlyCombustibleWall };
  const steps = [
    reference,
    { ...reference, protection: { ...protection, ...fabric, singleStair } },
    { ...reference, protection: { ...protection, singleStair } },
    { ...proposed, subjects },
    proposed,
  ];
  const lostAnExit =
    layoutOf(proposed).movement.blocked === undefined && layoutOf(reference).movement.blocked !== undefined;
  const parts = [
    'Its fire systems, doors and their management',
    'Its wall and the protection of its stair',
    lostAnExit ? 'Its layout and escape times, with a single stair,' : 'Its layout and escape times',
    'Its fires for each resident',
  ];
  return parts.flatMap((part, step) => {
    const [before, after] = [erlOf(steps[step], basis), erlOf(steps[step + 1], basis)];
    if (Math.abs(after - before) <= LEAST_CAUSE * before) return [];
    return `${part} ${after > before ? 'raise' : 'lower'} the risk.`;
  });
}
