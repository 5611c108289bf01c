import { z } from 'zod';
import { agencyName, formatVersion, instant, tokenId } from './names.ts';

/** What a token is told of itself. */
export const token = z
  .object({ id: tokenId, agency: agencyName, read_only: z.boolean().default(false), expires_at: instant.optional() })
  .meta({ id: 'Token' });

/** All that is stored of a bearer token. */
export const tokenRecord = z.object({
  format_version: formatVersion,
  ...token.shape,
  sha256: z.string(),
  created_at: instant,
  revoked_at: instant.optional(),
});

export type Token = z.output<typeof token>;
export type TokenRecord = z.output<typeof tokenRecord>;
