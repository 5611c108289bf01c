import { APPLIANCE_PARAMETERS } from './appliances.ts';
import { ELECTRICAL_PARAMETERS } from './electrical.ts';
import { LEARNING_PARAMETERS } from './learning.ts';
import { LIFE_RISK_PARAMETERS } from './life-risk.ts';
import { STUDY_PARAMETERS } from './study.ts';
import { TIME_PARAMETERS } from './time.ts';

export const PARAMETERS = {
  ...LIFE_RISK_PARAMETERS,
  ...TIME_PARAMETERS,
  ...ELECTRICAL_PARAMETERS,
  ...APPLIANCE_PARAMETERS,
  ...STUDY_PARAMETERS,
  ...LEARNING_PARAMETERS,
};

export type ParameterName = keyof typeof PARAMETERS;
export type ParameterValues = Record<ParameterName, number>;
