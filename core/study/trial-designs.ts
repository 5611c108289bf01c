import { SYSTEM_SETS } from '../building/scenarios.ts';
import { SYSTEMS, type System } from '../parameters/vocabulary.ts';
import { atLevel, type Design, type Risk, riskOf, withProtection } from './design.ts';
import { type ByBasis, ORGANISATIONS, type Organisation } from './vocabulary.ts';

export interface TrialDesign extends Record<System, boolean>, ByBasis<Risk> {
  /** From 1, with every system, to 16, with none (Tan 2021, ch. 4 Table 4). */
  trial_design: number;
  organisation: Organisation;
}

/** The building with each set of systems, at each level of organisation. Its doors and wear stay as they are. */
export function trialDesigns(design: Design): TrialDesign[] {
  return Array.from({ length: SYSTEM_SETS }, (_, missing) => {
    const [sprinklers, detection, warning, smoke_control] = SYSTEMS.map(
      (_system, place) => ((missing >> (SYSTEMS.length - 1 - place)) & 1) === 0,
    );
    const fitted = withProtection(design, {
      flatSprinklers: Number(sprinklers),
      corridorSprinklers: Number(sprinklers),
      detection: Number(detection),
      warning: Number(warning),
      smokeControl: Number(smoke_control),
    });
    const systems = { trial_design: missing + 1, sprinklers, detection, warning, smoke_control };
    return ORGANISATIONS.map((organisation) => ({
      ...systems,
      organisation,
      ...riskOf(atLevel(fitted, organisation)),
    }));
  }).flat();
}
