import { z } from 'zod';

export const criteriaSettings = z.strictObject({});
