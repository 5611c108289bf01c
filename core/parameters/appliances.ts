import type { ParameterTable } from './parameter.ts';

export const APPLIANCE_PARAMETERS = {} satisfies ParameterTable;
