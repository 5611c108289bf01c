import type middy from '@middy/core';
import type { APIGatewayProxyEvent, APIGatewayProxyResult } from 'aws-lambda';
import type { Token } from '../../events/tokens.ts';
import { variable } from '../aws/environment.ts';
import { logger } from '../aws/telemetry.ts';
import { dynamo } from '../store/records.ts';
import { findToken } from '../store/tokens.ts';
import { Refusal } from './problems.ts';

export type AuthenticatedEvent = APIGatewayProxyEvent & { token: Token };

/** API Gateway keeps the sender's letter case. */
export function header(event: APIGatewayProxyEvent, name: string): string | undefined {
  return Object.entries(event.headers ?? {}).find(([given]) => given.toLowerCase() === name)?.[1];
}

/** Runs in the function, with no cache: the check is the same wherever it is deployed, and revoking acts at once. */
export const authenticate: middy.MiddlewareObj<AuthenticatedEvent, APIGatewayProxyResult> = {
  before: async ({ event }) => {
    const sent = /^Bearer +(\S+) *$/i.exec(header(event, 'authorization') ?? '')?.[1];
    if (!sent) throw new Refusal(401, 'Send the header "Authorization: Bearer TOKEN"');
    const record = await findToken({ client: dynamo, name: variable('TOKENS_TABLE') }, sent);
    if (record) logger.appendKeys({ token_id: record.id, agency: record.agency });
    if (!record || record.revoked_at) throw new Refusal(401, 'The token is unknown or revoked');
    const { id, agency, read_only, expires_at } = record;
    if (expires_at && Date.parse(expires_at) <= Date.now())
      throw new Refusal(401, `The token expired at ${expires_at}`);
    if (read_only && event.httpMethod !== 'GET') throw new Refusal(403, 'The token is read-only');
    event.token = { id, agency, read_only, expires_at };
  },
};
