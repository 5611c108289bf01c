import type { BayesianNetwork, BayesianNode } from '../../methods/bayes/network.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { SYSTEMS, type System } from '../../parameters/vocabulary.ts';
import type { FieldName } from '../fields.ts';

/** The eight root errors, each with the register's question whose "no" means that it is present. */
export const ERROR_QUESTIONS = {
  deficient_training: 'staff_trained',
  inefficient_emergency_plan: 'emergency_plan',
  not_complying_with_instructions: 'instructions_followed',
  no_check_rules: 'test_records',
  deficient_maintenance: 'maintenance_adequate',
  wrong_risk_assessment: 'risk_assessed',
  not_obeying_standards: 'standards_met',
  improper_safety_organisation: 'safety_organised',
} as const satisfies Record<string, FieldName>;

export type ErrorName = keyof typeof ERROR_QUESTIONS;

/** Tan 2021, ch. 4 appendix A: each is present when any of its causes is. */
const CONDITIONS: Record<string, ErrorName[]> = {
  inefficient_timely_control: ['deficient_training', 'inefficient_emergency_plan', 'not_complying_with_instructions'],
  deficient_check: ['no_check_rules', 'not_complying_with_instructions'],
  equipment_ageing: ['deficient_maintenance', 'wrong_risk_assessment'],
  unsuitable_equipment: ['not_obeying_standards', 'improper_safety_organisation'],
};

function binaryNode(
  name: string,
  states: string[],
  parents: string[],
  chance: (present: boolean[]) => number,
): BayesianNode {
  const table: number[] = [];
  for (let row = 0; row < 1 << parents.length; row++) {
    const first = chance(parents.map((_, index) => ((row >> (parents.length - 1 - index)) & 1) === 0));
    table.push(first, 1 - first);
  }
  return { name, states, parents, table };
}

/** The shape of the thesis's Table A3: poor timely control adds twice what the other conditions add. */
function systemNode(system: System, ownFailure: number, scale: number): BayesianNode {
  const parents = Object.keys(CONDITIONS).filter((name) => system === 'sprinklers' || name !== 'unsuitable_equipment');
  return binaryNode(system, ['fails', 'works'], parents, ([poorControl, ...others]) => {
    const strain = poorControl ? 2 : others.includes(true) ? 1 : 0;
    return Math.min(1, ownFailure * (1 + scale * strain));
  });
}

export function builtInHoeNetwork(parameters: ParameterValues, ownFailure: Record<System, number>): BayesianNetwork {
  const errors = Object.keys(ERROR_QUESTIONS) as ErrorName[];
  return {
    nodes: [
      ...errors.map((error) => binaryNode(error, ['yes', 'no'], [], () => parameters[error])),
      ...Object.entries(CONDITIONS).map(([name, causes]) =>
        binaryNode(name, ['yes', 'no'], causes, (present) => (present.includes(true) ? 1 : 0)),
      ),
      ...SYSTEMS.map((system) => systemNode(system, ownFailure[system], parameters[`${system}_error_scale`])),
    ],
  };
}
