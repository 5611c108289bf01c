import { InputError } from '../common/errors.ts';
import type { PlaceOptions } from './places/degrees.ts';
import type { HeaderScore } from './records.ts';

export interface FormatOptions extends PlaceOptions {
  encoding?: string;
  sheet?: string;
}

export interface Reading extends FormatOptions {
  score: HeaderScore;
  /** How many gzips and zips this file lies in. */
  depth: number;
  /** Its share of the limit on what is unpacked, so that archives inside an archive cannot multiply it. */
  room: number;
}

/** Advice of its own follows a semicolon. */
export function otherFormat(what: string): InputError {
  const advice = what.includes(';') ? '' : ', which cannot be read; export it as CSV, XLSX or GeoJSON';
  return new InputError(`this is ${what}${advice}`);
}

/** The readers' messages leave the file's name to this. */
export function naming(name: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
}
