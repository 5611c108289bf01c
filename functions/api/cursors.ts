// A cursor holds a position and a check that ties it to one agency's one list. It is no secret and grants nothing:
// the partition that is read always comes from the token.
import { sha256 } from '../store/ids.ts';
import { badFields } from './problems.ts';
import type { ApiRequest } from './request.ts';

const CHECK_DIGITS = 16;
const POSITION = /^[0-9a-f#]{1,64}$/;

export function cursorAt(
  { agency, resource, path, query }: ApiRequest<unknown>,
  position?: string,
): string | undefined {
  if (position === undefined) return undefined;
  const list = [...Object.values(path), ...Object.entries(query)];
  const check = sha256(JSON.stringify([agency, resource, list, position])).slice(0, CHECK_DIGITS);
  return Buffer.from(check + position).toString('base64url');
}

/** Undefined for the first page. */
export function positionOf(request: ApiRequest<unknown>): string | undefined {
  const { cursor } = request.page;
  if (cursor === undefined) return undefined;
  const position = Buffer.from(cursor, 'base64url').toString().slice(CHECK_DIGITS);
  if (!POSITION.test(position) || cursorAt(request, position) !== cursor) {
    throw badFields({ field: 'cursor', message: 'it did not come from this list' });
  }
  return position;
}
