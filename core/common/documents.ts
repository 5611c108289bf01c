import { parse } from 'yaml';
import { InputError, messageOf } from './errors.ts';

export const MAX_NESTING = 64;

/** A text file's content, whatever it was saved in. */
export function decodeText(bytes: Uint8Array, _place: string): string {
  return new TextDecoder().decode(bytes);
}

/** A YAML or JSON document. */
export function parseDocument(text: string, place: string): unknown {
  try {
    return parse(text);
  } catch (error) {
    throw new InputError(`${place}: ${messageOf(error)}`);
  }
}
