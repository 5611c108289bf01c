import type { ParameterTable } from './parameter.ts';

export const LIFE_RISK_PARAMETERS = {} satisfies ParameterTable;
