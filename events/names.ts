import { z } from 'zod';

/** Chosen by the operator. It is the only name that appears in an object's key. */
export const agencyName = z
  .string()
  .regex(/^[a-z0-9][a-z0-9-]{0,39}$/, 'use up to 40 lower-case letters, digits and hyphens');

/** Made by the service. Identifiers sort by their time of creation. */
export const recordId = z.string().regex(/^[0-9a-f]{32}$/, 'not an identifier that this service gave out');

/** The start of a token's hash. */
export const tokenId = z.string();

export const instant = z.iso.datetime();
export const count = z.int().min(0);
export const formatVersion = z.literal(1, { error: 'only version 1 is known: upgrade firerisk to read a later one' });
