import { z } from 'zod';
import { IGNITION_CURVES, IGNITION_MODELS } from '../parameters/ignition-curves.ts';

const coefficient = z.number().min(0).max(1000);
const exponent = z.number().min(-5).max(1);

export const ignitionSettings = z
  .strictObject({
    model: z.enum(IGNITION_MODELS).default('australian'),
    category: z.string().max(100).default('apartment'),
    /** Each one given replaces the category's own. */
    coefficients: z
      .strictObject({ c1: coefficient, r: exponent, c2: coefficient, s: exponent, c3: z.number().min(0).max(1) })
      .partial()
      .optional(),
    scale: z.number().positive().max(1e4).default(1),
    /** The 5% and 95% bounds, as multiples of the point frequency. A fit writes them. */
    interval: z.tuple([z.number().positive().max(1), z.number().min(1).max(1000)]).optional(),
  })
  .superRefine(({ model, category, coefficients }, context) => {
    const published = IGNITION_CURVES[model].get(category);
    if (!published) {
      const known = [...IGNITION_CURVES[model].keys()].join(', ');
      const message = `the ${model} model has no category "${category}"; it has ${known}`;
      context.addIssue({ code: 'custom', path: ['category'], message });
      return;
    }
    const { c1, c2, c3 } = { ...published, ...coefficients };
    if (c1 + c2 + c3 === 0) {
      context.addIssue({ code: 'custom', path: ['coefficients'], message: 'c1, c2 and c3 cannot all be zero' });
    }
  });

export type IgnitionSettings = z.output<typeof ignitionSettings>;
