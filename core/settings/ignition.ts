import { z } from 'zod';

export const ignitionSettings = z.strictObject({});
