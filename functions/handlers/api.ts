import type { APIGatewayProxyEvent, APIGatewayProxyResult } from 'aws-lambda';
import { type Operation, ROUTES, type Route } from '../../events/routes.ts';
import { assessmentOperations } from '../api/assessments.ts';
import { type AuthenticatedEvent, authenticate } from '../api/authentication.ts';
import { buildingOperations } from '../api/buildings.ts';
import { answerWithProblem, Refusal } from '../api/problems.ts';
import { type ApiRequest, type Operations, readRequest } from '../api/request.ts';
import { scheduleOperations } from '../api/schedules.ts';
import { uploadOperations } from '../api/uploads.ts';
import { logger, observed } from '../aws/telemetry.ts';

const OPERATIONS: Operations<Operation> = {
  ...uploadOperations,
  ...assessmentOperations,
  ...buildingOperations,
  ...scheduleOperations,
};

async function serve(event: AuthenticatedEvent): Promise<APIGatewayProxyResult> {
  const matched = Object.entries<Route>(ROUTES).find(
    ([, { method, path }]) => method === event.httpMethod && path === event.resource,
  );
  if (!matched) throw new Refusal(404, 'There is no such route');
  const [name, route] = matched;
  logger.appendKeys({ operation: name, agency: event.agency });
  const operation = OPERATIONS[name as Operation] as (request: ApiRequest<unknown>) => Promise<unknown>;
  const result = await operation(readRequest(route, event));
  logger.info('Request served');
  return {
    statusCode: route.status,
    headers: { 'content-type': route.mediaType ?? 'application/json', 'cache-control': 'no-store' },
    body: typeof result === 'string' ? result : (JSON.stringify(result) ?? ''),
  };
}

export const handler = observed<APIGatewayProxyEvent, APIGatewayProxyResult>()
  .use(authenticate)
  .use(answerWithProblem)
  .handler(serve);
