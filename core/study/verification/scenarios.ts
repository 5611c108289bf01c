import type { AsetTable } from '../../building/consequences/aset.ts';
import { createFloorModel, fireFloorOf } from '../../building/consequences/fire-floor.ts';
import type { Protection } from '../../building/likelihood/protection.ts';
import { type Circumstance, circumstanceOutcomes } from '../../building/scenarios.ts';
import type { Subject } from '../../building/subject.ts';
import { type Design, layoutOf, withProtection } from '../design.ts';
import { type EscapeTimes, escapeTimes } from '../outcomes.ts';
import { onBothBases } from '../vocabulary.ts';
import type { FireName } from './fires.ts';

interface VerificationScenario {
  label: string;
  fire: FireName;
  /** The systems that do not act, in both designs. */
  lost?: Partial<Protection>;
}

const NO_SPRINKLERS = { flatSprinklers: 0, corridorSprinklers: 0 };

/** Tan 2021, ch. 5 section 3.7. */
export const VERIFICATION_SCENARIOS = {
  blocked_exit: { label: 'Blocked exit', fire: 'stair' },
  concealed_space: { label: 'Concealed space', fire: 'concealed' },
  challenging_fire: { label: 'Challenging fire', fire: 'challenging' },
  robustness_detection: { label: 'Robustness: detection fails', fire: 'challenging', lost: { detection: 0 } },
  robustness_sprinklers: { label: 'Robustness: sprinklers fail', fire: 'challenging', lost: NO_SPRINKLERS },
  robustness_warning: { label: 'Robustness: the alarm fails', fire: 'challenging', lost: { warning: 0 } },
  robustness_smoke_control: {
    label: 'Robustness: smoke control fails',
    fire: 'challenging',
    lost: { smokeControl: 0 },
  },
  smouldering_fire: { label: 'Smouldering fire', fire: 'smouldering', lost: NO_SPRINKLERS },
  internal_surfaces: { label: 'Internal surfaces', fire: 'surfaces' },
} satisfies Record<string, VerificationScenario>;

interface DesignUnderFire {
  design: Design;
  /** With the door open, no sprinklers acting, and the other systems that are surely fitted at work. */
  times: EscapeTimes;
}

/** The branches that the fire settles. The rest of the event tree keeps its probabilities. */
function settledBy(fire: FireName): Partial<Record<Circumstance, boolean>> {
  if (fire === 'stair') return { inCorridor: true, concealed: false, exitBlocked: true };
  if (fire === 'smouldering') return { inCorridor: false, concealed: false, exitBlocked: false };
  return { inCorridor: false, concealed: fire === 'concealed' };
}

/** The design, were every growing fire this one. */
export function underFire(design: Design, asets: AsetTable, fire: FireName): DesignUnderFire {
  const { protection } = design;
  const given = design.engine.settings.parameters;
  const parameters = fire === 'smouldering' ? { ...given, night_share: 1 } : given;
  // Those who have another stair do not use the one that burns.
  const usual = layoutOf(design).movement;
  const movement = fire === 'stair' && usual.blocked !== undefined ? { ...usual, usesStair: false } : usual;
  const circumstances = circumstanceOutcomes(parameters).map(({ path, probability }) => ({
    path: { ...path, ...settledBy(fire) },
    probability,
  }));
  // A stair has sprinklers where the corridor does.
  const cover = fire === 'stair' ? protection.corridorSprinklers : protection.flatSprinklers;
  const subjects = onBothBases((basis): Subject => {
    const { consequences } = design.subjects[basis];
    const model = createFloorModel(basis, circumstances, parameters);
    const floor = fireFloorOf(model, [{ value: asets, weight: 1 }], movement, consequences);
    return {
      ...design.subjects[basis],
      consequences: { ...consequences, floorWith: () => floor },
      largeFires: undefined,
    };
  });
  const shown = {
    inCorridor: false,
    concealed: false,
    exitBlocked: false,
    nobodyRaisesAlarm: false,
    ...settledBy(fire),
    sprinklers: false,
    detection: protection.detection === 1,
    warning: protection.warning === 1,
    smokeControl: protection.smokeControl === 1,
    doorOpen: true,
  };
  return {
    design: withProtection({ ...design, subjects }, { flatSprinklers: cover, corridorSprinklers: cover }),
    times: escapeTimes(shown, { asets, movement }, parameters),
  };
}

export function losing(design: Design, { lost = {} }: VerificationScenario): Design {
  return withProtection(design, lost);
}
