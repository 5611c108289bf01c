import { z } from 'zod';

export const appliancesSettings = z.strictObject({});
