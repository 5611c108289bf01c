import { clamp } from '../common/numbers.ts';
import { deficientTraining } from './stock-and-flow.ts';

/** How far each error's probability stands above that of deficient training (Tan 2021, chapter 5, Table A6). */
const ABOVE_TRAINING = {
  deficient_training: 0,
  inefficient_emergency_plan: 0.25,
  not_complying_with_instructions: 0.3,
  no_check_rules: 0.3,
  wrong_risk_assessment: 0.3,
  not_obeying_standards: 0.05,
  improper_safety_organisation: 0.3,
};

type LevelledError = keyof typeof ABOVE_TRAINING;

/** The probability of each error at a level of organisation. Deficient maintenance does not follow the level. */
export function errorsAtLevel(level: number): Record<LevelledError, number> {
  const training = deficientTraining(level);
  const errors = Object.entries(ABOVE_TRAINING).map(([name, above]) => [name, clamp(training + above, 0, 1)]);
  return Object.fromEntries(errors);
}
