import type middy from '@middy/core';
import type { APIGatewayProxyEvent, APIGatewayProxyResult } from 'aws-lambda';
import { type Operation, ROUTES, type Route } from '../../events/routes.ts';
import { assessmentOperations } from '../api/assessments.ts';
import { type AuthenticatedEvent, authenticate } from '../api/authentication.ts';
import { buildingOperations } from '../api/buildings.ts';
import { columnOperations } from '../api/columns.ts';
import { answerWithProblem, Refusal } from '../api/problems.ts';
import { reportOperations } from '../api/report.ts';
import { type ApiRequest, type Operations, readRequest } from '../api/request.ts';
import { scheduleOperations } from '../api/schedules.ts';
import { uploadOperations } from '../api/uploads.ts';
import { whatIfOperations } from '../api/what-if.ts';
import { logger, observed } from '../aws/telemetry.ts';

const OPERATIONS: Operations<Operation> = {
  getToken: async ({ token }) => token,
  ...uploadOperations,
  ...assessmentOperations,
  ...buildingOperations,
  ...scheduleOperations,
  ...columnOperations,
  ...reportOperations,
  ...whatIfOperations,
};

function routeOf(event: APIGatewayProxyEvent): [string, Route] | undefined {
  return Object.entries<Route>(ROUTES).find(
    ([, { method, path }]) => method === event.httpMethod && path === event.resource,
  );
}

/** Every line of a request's log says what was asked for. The authentication adds who asked. */
const audit: middy.MiddlewareObj<APIGatewayProxyEvent, APIGatewayProxyResult> = {
  before: ({ event }) => {
    logger.appendKeys({
      operation: routeOf(event)?.[0],
      resource: event.path,
      gateway_request_id: event.requestContext?.requestId,
    });
  },
};

async function serve(event: AuthenticatedEvent): Promise<APIGatewayProxyResult> {
  const matched = routeOf(event);
  if (!matched) throw new Refusal(404, 'There is no such route');
  const [name, route] = matched;
  const operation = OPERATIONS[name as Operation] as (request: ApiRequest<unknown>) => Promise<unknown>;
  const result = await operation(readRequest(route, event));
  const created_id = route.status === 201 || route.status === 202 ? (result as { id: string }).id : undefined;
  logger.info('Request served', { status: route.status, created_id });
  return {
    statusCode: route.status,
    headers: { 'content-type': route.mediaType ?? 'application/json', 'cache-control': 'no-store' },
    body: typeof result === 'string' ? result : (JSON.stringify(result) ?? ''),
  };
}

export const handler = observed<APIGatewayProxyEvent, APIGatewayProxyResult>()
  .use(audit)
  .use(authenticate)
  .use(answerWithProblem)
  .handler(serve);
