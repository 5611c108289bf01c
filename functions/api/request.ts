import { z } from 'zod';
import { messageOf } from '../../core/common/errors.ts';
import type { BuildingQuery } from '../../events/buildings.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { recordId } from '../../events/names.ts';
import {
  type BodyOf,
  idempotencyKey,
  type Operation,
  type PageQuery,
  pageQuery,
  type ResponseOf,
  type Route,
} from '../../events/routes.ts';
import type { Token } from '../../events/tokens.ts';
import type { ViewQuery } from '../../events/views.ts';
import type { RecordKey } from '../store/records.ts';
import type { Chosen } from '../store/requests.ts';
import { type AuthenticatedEvent, header } from './authentication.ts';
import { badFields, parseOrRefuse, Refusal } from './problems.ts';

export interface ApiRequest<Body> {
  agency: string;
  token: Token;
  /** The route's path, with its parameters still in braces. */
  resource: string;
  path: Record<string, string>;
  page: PageQuery;
  query: BuildingQuery & ViewQuery;
  body: Body;
  /** The body as it was sent, before defaults were filled in. */
  sent: { options?: Chosen; study?: Chosen };
  idempotencyKey?: string;
}

export type Operations<Names extends Operation> = {
  [Name in Names]: (request: ApiRequest<BodyOf<Name>>) => Promise<ResponseOf<Name>>;
};

function nestsDeeperThan(levels: number, value: unknown): boolean {
  if (value === null || typeof value !== 'object') return false;
  return levels === 0 || Object.values(value).some((entry) => nestsDeeperThan(levels - 1, entry));
}

function readBody(event: AuthenticatedEvent): unknown {
  const { body_bytes, body_nesting } = SERVICE_LIMITS;
  const bytes = Buffer.from(event.body ?? '', event.isBase64Encoded ? 'base64' : 'utf8');
  if (bytes.length > body_bytes) {
    throw new Refusal(413, `The body is larger than the limit of ${body_bytes / 2 ** 20} MiB: upload the register`);
  }
  const text = new TextDecoder().decode(bytes);
  // API Gateway has already put this character in place of any byte that it could not decode.
  if (text.includes('\uFFFD')) throw badFields({ field: 'body', message: 'not UTF-8' });
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch (error) {
    throw badFields({ field: 'body', message: `not JSON (${messageOf(error)})` });
  }
  if (nestsDeeperThan(body_nesting, body)) {
    throw badFields({ field: 'body', message: `nested deeper than the limit of ${body_nesting} levels` });
  }
  return body;
}

/** A REST API hands over path parameters as they were sent. */
function decoded([field, value = '']: [string, string | undefined]): [string, string] {
  try {
    return [field, decodeURIComponent(value)];
  } catch {
    throw badFields({ field, message: 'not properly percent-encoded' });
  }
}

export function readRequest(route: Route, event: AuthenticatedEvent): ApiRequest<unknown> {
  // A form sends a blank for a filter that is not set.
  const given = Object.entries(event.queryStringParameters ?? {}).filter(
    ([name, value]) => value || !route.query?.shape[name],
  );
  const { limit, cursor, ...query } = parseOrRefuse(
    (route.paged ? pageQuery : z.strictObject({})).extend(route.query?.shape ?? {}),
    Object.fromEntries(given),
    'query',
  ) as PageQuery;
  const sent = route.body && readBody(event);
  return {
    agency: event.token.agency,
    token: event.token,
    resource: route.path,
    path: Object.fromEntries(Object.entries(event.pathParameters ?? {}).map(decoded)),
    page: { limit, cursor },
    query,
    body: route.body && parseOrRefuse(route.body, sent, 'body'),
    sent: sent ?? {},
    idempotencyKey: parseOrRefuse(idempotencyKey.optional(), header(event, 'idempotency-key'), 'Idempotency-Key'),
  };
}

/** The agency's own record. Another agency's is answered exactly as one that does not exist. */
export async function ownRecord<Item extends object>(
  records: { get(key: RecordKey): Promise<Item | undefined> },
  key: RecordKey,
  noun: string,
): Promise<Item> {
  const record = recordId.safeParse(key.id).success ? await records.get(key) : undefined;
  if (!record || 'deleted_at' in record) throw new Refusal(404, `There is no such ${noun}`);
  return record;
}
