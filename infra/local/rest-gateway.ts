import { randomUUID } from 'node:crypto';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import { text } from 'node:stream/consumers';
import type { APIGatewayProxyResult } from 'aws-lambda';
import { messageOf } from '../../core/common/errors.ts';
import type { LocalFunction } from './local-function.ts';
import type { Template } from './template.ts';

const MAX_BODY_BYTES = 10 * 2 ** 20;

interface Method {
  httpMethod: string;
  resource: string;
  pattern: RegExp;
  target: LocalFunction;
}

function methodsOf(template: Template, functionIn: (reference: string) => LocalFunction): Method[] {
  const resources = template.resources<{ ParentId: string; PathPart: string }>('AWS::ApiGateway::Resource');
  const pathOf = (name: string): string => {
    const part = resources.find((resource) => resource.name === name)?.properties;
    return part ? `${pathOf(part.ParentId)}/${part.PathPart}` : '';
  };
  return template
    .resources<{ HttpMethod: string; ResourceId: string; Integration: { Uri: string } }>('AWS::ApiGateway::Method')
    .map(({ properties: { HttpMethod, ResourceId, Integration } }) => ({
      httpMethod: HttpMethod,
      resource: pathOf(ResourceId),
      pattern: new RegExp(`^${pathOf(ResourceId).replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}/?$`),
      target: functionIn(Integration.Uri),
    }));
}

/** The template's own answer for a request that reaches no function. */
function gatewayResponse(template: Template, type: string): APIGatewayProxyResult {
  const [{ properties }] = template
    .resources<{ ResponseType: string; StatusCode: string; ResponseTemplates: Record<string, string> }>(
      'AWS::ApiGateway::GatewayResponse',
    )
    .filter((response) => response.properties.ResponseType === type);
  return {
    statusCode: Number(properties.StatusCode),
    headers: { 'content-type': 'application/problem+json' },
    body: properties.ResponseTemplates['application/json'].replace('$context.requestId', '(local)'),
  };
}

/** Turns HTTP requests into the proxy events of the template's methods. */
export function restGateway(
  template: Template,
  functionIn: (reference: string) => LocalFunction,
  onLog: (line: string) => void,
): Server {
  const methods = methodsOf(template, functionIn);

  async function answer(request: IncomingMessage): Promise<APIGatewayProxyResult> {
    const { pathname, searchParams } = new URL(`http://127.0.0.1${request.url}`);
    const method = methods.find(({ httpMethod, pattern }) => httpMethod === request.method && pattern.test(pathname));
    const body = await text(request);
    if (!method) return gatewayResponse(template, 'MISSING_AUTHENTICATION_TOKEN');
    if (Buffer.byteLength(body) > MAX_BODY_BYTES) return gatewayResponse(template, 'REQUEST_TOO_LARGE');
    return (await method.target.invoke({
      httpMethod: method.httpMethod,
      resource: method.resource,
      path: pathname,
      requestContext: { requestId: randomUUID() },
      pathParameters: method.pattern.exec(pathname)?.groups ?? null,
      queryStringParameters: searchParams.size > 0 ? Object.fromEntries(searchParams) : null,
      headers: request.headers,
      body: body || null,
      isBase64Encoded: false,
    })) as APIGatewayProxyResult;
  }

  return createServer(async (request, response) => {
    const { statusCode, headers, body } = await answer(request).catch((error) => {
      onLog(messageOf(error));
      return gatewayResponse(template, 'DEFAULT_5XX');
    });
    response.writeHead(statusCode, headers as Record<string, string>).end(body);
  });
}
