import { z } from 'zod';
import { modelFile } from '../common/model-file.ts';
import { PUBLISHED_ACTION_MATRIX } from '../parameters/action-matrix.ts';
import { actionMatrixSchema } from './action-matrix.ts';

export const electricalSettings = z
  .strictObject({
    /** Whether an inspection raises or lowers the building's ignition frequency. */
    link_to_ignition: z.boolean().default(true),
    /** Replaces the built-in inspection net. */
    net: modelFile.optional(),
    /** The column of the action matrix in which buildings are read. */
    severity: z.string().max(60).default('medium'),
    action_matrix: actionMatrixSchema.prefault(PUBLISHED_ACTION_MATRIX),
  })
  .refine(({ severity, action_matrix }) => action_matrix.severities.includes(severity), {
    path: ['severity'],
    message: "give one of the action matrix's severities",
  });
