import { z } from 'zod';
import { agencyName, formatVersion, instant } from './names.ts';

/** All that is stored of a bearer token. */
export const tokenRecord = z.object({
  format_version: formatVersion,
  id: z.string().describe('The start of the hash'),
  sha256: z.string(),
  agency: agencyName,
  created_at: instant,
  revoked_at: instant.optional(),
});

export type TokenRecord = z.output<typeof tokenRecord>;
