import { z } from 'zod';

const MAX_MODEL_CHARACTERS = 2_000_000;

/** A user's model inside the settings. The command line reads `file` from disk when `text` is left out. */
export const modelFile = z.strictObject({
  file: z.string().min(1).max(1000),
  text: z.string({ error: "give the model file's content as text" }).max(MAX_MODEL_CHARACTERS),
});

export type ModelFile = z.output<typeof modelFile>;

export const faultTreeFile = modelFile.extend({
  top: z.string().optional(),
  mission_time_h: z.number().positive().optional(),
});

export type FaultTreeFile = z.output<typeof faultTreeFile>;
