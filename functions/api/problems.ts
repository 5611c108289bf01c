import { STATUS_CODES } from 'node:http';
import type middy from '@middy/core';
import type { APIGatewayProxyResult } from 'aws-lambda';
import type { z } from 'zod';
import { InputError } from '../../core/common/errors.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { Problem } from '../../events/routes.ts';
import { logger } from '../aws/telemetry.ts';

const MOST_ERRORS_SHOWN = 10;
const MAX_ERROR_CHARACTERS = 1000;

const HEADERS: Record<number, Record<string, string>> = {
  401: { 'www-authenticate': 'Bearer' },
  429: { 'retry-after': '10' },
  500: { 'retry-after': '1' },
};

/** A request that the service declines, in words for its sender. */
export class Refusal extends Error {
  readonly status: number;
  readonly errors: Problem['errors'];

  constructor(status: number, detail: string, errors?: Problem['errors']) {
    super(detail);
    this.status = status;
    this.errors = errors;
  }
}

export function tooManyJobs(): Refusal {
  return new Refusal(429, `The agency has ${SERVICE_LIMITS.jobs_in_flight} jobs in flight, which is the limit`);
}

export function badFields(...errors: NonNullable<Problem['errors']>): Refusal {
  return new Refusal(400, errors.map(({ field, message }) => `${field}: ${message}`).join('; '), errors);
}

/** `whole` names the value itself, where the fault is in no one field of it. */
export function parseOrRefuse<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  whole: string,
): z.output<Schema> {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const errors = parsed.error.issues
    .flatMap((issue) =>
      issue.code === 'unrecognized_keys'
        ? issue.keys.map((key) => ({ path: [...issue.path, key], message: 'there is no such field' }))
        : [issue],
    )
    .slice(0, MOST_ERRORS_SHOWN)
    .map(({ path, message }) => ({ field: path.join('.').slice(0, MAX_ERROR_CHARACTERS) || whole, message }));
  throw badFields(...errors);
}

/** Runs one of the engine's own checks, and lays its complaint to a field. */
export function checkField(field: string, check: () => unknown): void {
  try {
    check();
  } catch (error) {
    throw error instanceof InputError ? badFields({ field, message: error.message }) : error;
  }
}

export const answerWithProblem: middy.MiddlewareObj<unknown, APIGatewayProxyResult> = {
  onError: (request) => {
    const { error, context } = request;
    const { status, message, errors } =
      error instanceof Refusal ? error : new Refusal(500, `The service failed on request ${context.awsRequestId}`);
    if (status === 500) logger.error('Request failed', { status, error });
    else logger.info('Request refused', { status });
    const problem: Problem = {
      type: 'about:blank',
      title: STATUS_CODES[status] ?? '',
      status,
      detail: message,
      errors,
    };
    request.response = {
      statusCode: status,
      headers: { 'content-type': 'application/problem+json', ...HEADERS[status] },
      body: JSON.stringify(problem),
    };
  },
};
