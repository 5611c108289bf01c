import type middy from '@middy/core';
import type { APIGatewayProxyEvent, APIGatewayProxyResult } from 'aws-lambda';
import { variable } from '../aws/environment.ts';
import { dynamo } from '../store/records.ts';
import { agencyOfToken } from '../store/tokens.ts';
import { Refusal } from './problems.ts';

export type AuthenticatedEvent = APIGatewayProxyEvent & { agency: string };

/** API Gateway keeps the sender's letter case. */
export function header(event: APIGatewayProxyEvent, name: string): string | undefined {
  return Object.entries(event.headers ?? {}).find(([given]) => given.toLowerCase() === name)?.[1];
}

/** Runs in the function, with no cache: the check is the same wherever it is deployed, and revoking acts at once. */
export const authenticate: middy.MiddlewareObj<AuthenticatedEvent, APIGatewayProxyResult> = {
  before: async ({ event }) => {
    const token = /^Bearer +(\S+) *$/i.exec(header(event, 'authorization') ?? '')?.[1];
    if (!token) throw new Refusal(401, 'Send the header "Authorization: Bearer TOKEN"');
    const agency = await agencyOfToken({ client: dynamo, name: variable('TOKENS_TABLE') }, token);
    if (!agency) throw new Refusal(401, 'The token is unknown or revoked');
    event.agency = agency;
  },
};
