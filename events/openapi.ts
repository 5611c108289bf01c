import { z } from 'zod';
import project from '../package.json' with { type: 'json' };
import { idempotencyKey, pageQuery, problem, ROUTES, type Route } from './routes.ts';

type Json = Record<string, unknown>;

/** OpenAPI 3.1 uses JSON Schema as it is, so zod's own conversion serves. Named schemas move into `components`. */
function jsonSchema(schema: z.ZodType, io: 'input' | 'output', components: Json): Json {
  const text = JSON.stringify(z.toJSONSchema(z.object({ schema }), { io }));
  const { properties, $defs } = JSON.parse(text.replaceAll('"#/$defs/', '"#/components/schemas/'));
  Object.assign(components, $defs);
  return properties.schema;
}

function parametersOf(route: Route, components: Json): Json[] {
  const parameter = (name: string, place: string, schema: z.ZodType): Json => ({
    name,
    in: place,
    required: place === 'path',
    schema: jsonSchema(schema, 'output', components),
  });
  return [
    ...[...route.path.matchAll(/\{(\w+)\}/g)].map(([, name]) => parameter(name, 'path', z.string())),
    ...Object.entries({ ...(route.paged && pageQuery.shape), ...route.query?.shape }).map(([name, schema]) =>
      parameter(name, 'query', schema),
    ),
    ...(route.idempotent ? [parameter('Idempotency-Key', 'header', idempotencyKey)] : []),
  ];
}

function responsesOf(route: Route, components: Json): Json {
  const content = (mediaType: string, schema: z.ZodType): Json => ({
    [mediaType]: { schema: jsonSchema(schema, 'output', components) },
  });
  const refusals = Object.entries({
    400: 'The request is malformed, and the problem names the field',
    401: 'The token is missing, unknown, revoked or expired',
    403: route.method !== 'GET' && 'The token is read-only',
    404: 'The agency has nothing with that identifier',
    409: route.conflict,
    413: route.body && 'The body is too large',
    429: 'Too many requests, or too many jobs in flight. Retry-After gives the seconds to wait',
    500: 'The service failed, and the request can be sent again',
  }).filter(([, description]) => description);
  return Object.fromEntries([
    [
      route.status,
      {
        description: 'Done',
        content: route.status === 204 ? undefined : content(route.mediaType ?? 'application/json', route.response),
      },
    ],
    ...refusals.map(([status, description]) => [
      status,
      { description, content: content('application/problem+json', problem) },
    ]),
  ]);
}

/** The content of docs/openapi.json. */
export function openApiDocument(): Json {
  const schemas: Json = {};
  const paths: Record<string, Json> = {};
  for (const [operationId, route] of Object.entries<Route>(ROUTES)) {
    paths[route.path] ??= {};
    paths[route.path][route.method.toLowerCase()] = {
      operationId,
      summary: route.summary,
      parameters: parametersOf(route, schemas),
      requestBody: route.body && {
        required: true,
        content: { 'application/json': { schema: jsonSchema(route.body, 'input', schemas) } },
      },
      responses: responsesOf(route, schemas),
    };
  }
  return {
    openapi: '3.1.0',
    info: { title: project.name, description: project.description, version: project.version },
    security: [{ token: [] }],
    paths,
    components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } }, schemas },
  };
}
