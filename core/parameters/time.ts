import type { ParameterTable } from './parameter.ts';

export const TIME_PARAMETERS = {} satisfies ParameterTable;
