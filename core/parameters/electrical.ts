import type { ParameterTable } from './parameter.ts';

export const ELECTRICAL_PARAMETERS = {} satisfies ParameterTable;
