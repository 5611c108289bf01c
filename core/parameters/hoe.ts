import { assumed, fitted, type Parameter, type ParameterTable, PROBABILITY, published, quantity } from './parameter.ts';

function prior(value: number, meaning: string): Parameter {
  return assumed(value, PROBABILITY, meaning, 'The middle of its range in Tan 2021, ch. 5 Table A6');
}

const SCALE = quantity('factor', 0, 50);

function scale(value: number, system: string, rise: string): Parameter {
  return fitted(
    value,
    SCALE,
    `How strongly errors make ${system} fail`,
    `The ${rise} mean rise with that system alone, over the ERLs of Tan 2021, ch. 4 Table 10; npm run fit:life-risk`,
  );
}

/** Human and organisational errors. */
export const HOE_PARAMETERS = {
  deficient_training: prior(0.086, 'Training is deficient'),
  inefficient_emergency_plan: prior(0.123, 'The emergency plan is inefficient'),
  not_complying_with_instructions: prior(0.406, 'People do not comply with instructions'),
  no_check_rules: prior(0.142, 'There are no rules for checks'),
  deficient_maintenance: prior(0.08, 'Maintenance is deficient'),
  wrong_risk_assessment: prior(0.53, 'The risk assessment is wrong'),
  not_obeying_standards: prior(0.22, 'Standards are not obeyed'),
  improper_safety_organisation: prior(0.1, 'Safety is improperly organised'),
  error_best_multiplier: published(
    0.04,
    quantity('factor', 0, 1),
    "An error's lowest probability over its prior",
    'Tan 2021, ch. 5 Table 6',
  ),
  error_worst_multiplier: published(
    4,
    quantity('factor', 1, 100),
    "An error's highest probability over its prior",
    'Tan 2021, ch. 5 Table 6',
  ),
  detection_error_scale: published(
    1,
    SCALE,
    'How strongly errors make detection fail',
    'Tan 2021, ch. 5 Table A3: 0.1, 0.2 and 0.3',
  ),
  sprinklers_error_scale: scale(0.07827, 'sprinklers', '20%'),
  warning_error_scale: scale(0.3798, 'the warning', '10%'),
  smoke_control_error_scale: scale(0.1449, 'smoke control', '11%'),
} satisfies ParameterTable;
