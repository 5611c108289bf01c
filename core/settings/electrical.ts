import { z } from 'zod';

export const electricalSettings = z.strictObject({});
