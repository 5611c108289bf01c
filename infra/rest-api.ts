import { STATUS_CODES } from 'node:http';
import { Size, Validations } from 'aws-cdk-lib';
import {
  AccessLogFormat,
  type CfnRestApi,
  EndpointType,
  LambdaIntegration,
  LogGroupLogDestination,
  MethodLoggingLevel,
  ResponseType,
  RestApi,
} from 'aws-cdk-lib/aws-apigateway';
import type { IFunction } from 'aws-cdk-lib/aws-lambda';
import type { Construct } from 'constructs';
import { ROUTES } from '../events/routes.ts';
import { keptLogs } from './service-function.ts';

/** API Gateway's own refusals. It calls an unknown route a missing token. */
const GATEWAY_PROBLEMS = [
  { type: ResponseType.MISSING_AUTHENTICATION_TOKEN, status: 404, detail: 'There is no such route' },
  { type: ResponseType.REQUEST_TOO_LARGE, status: 413, detail: 'The body is too large: upload the register' },
  { type: ResponseType.THROTTLED, status: 429, detail: 'Too many requests: wait a moment' },
  { type: ResponseType.DEFAULT_5XX, status: 500, detail: 'The service failed on request $context.requestId' },
];

const OWN_TOKENS =
  "The function checks a bearer token first, and a test holds that for every route. The console's page holds no data.";

const ACKNOWLEDGED = {
  'AwsSolutions-APIG2': 'The function validates each request against its zod contract, and names the field at fault.',
  'AwsSolutions-APIG3': 'A web ACL has a monthly price and needs local rules, so it is left to the operator.',
  'AwsSolutions-APIG4': OWN_TOKENS,
  'AwsSolutions-COG4': OWN_TOKENS,
  'AwsSolutions-IAM4': "API Gateway needs AWS's managed policy to write its logs.",
};

export function addRestApi(
  scope: Construct,
  handlers: Record<'api' | 'page', IFunction>,
  requestsPerSecond: number,
): RestApi {
  const api = new RestApi(scope, 'Api', {
    restApiName: 'firerisk',
    endpointTypes: [EndpointType.REGIONAL],
    cloudWatchRole: true,
    minCompressionSize: Size.kibibytes(16),
    deployOptions: {
      stageName: 'live',
      throttlingRateLimit: requestsPerSecond,
      throttlingBurstLimit: 2 * requestsPerSecond,
      accessLogDestination: new LogGroupLogDestination(keptLogs(scope, 'ApiAccessLogs')),
      accessLogFormat: AccessLogFormat.jsonWithStandardFields(),
      loggingLevel: MethodLoggingLevel.ERROR,
      // A trace would log headers, and so tokens.
      dataTraceEnabled: false,
    },
  });
  // TLS 1.2 or 1.3. Left alone, a regional API takes 1.0. AWS requires an access mode with this policy.
  const declared = api.node.defaultChild as CfnRestApi;
  declared.securityPolicy = 'SecurityPolicy_TLS13_1_2_2021_06';
  declared.endpointAccessMode = 'BASIC';
  const integration = new LambdaIntegration(handlers.api, { allowTestInvoke: false });
  for (const { method, path } of Object.values(ROUTES)) api.root.resourceForPath(path).addMethod(method, integration);
  api.root.addResource('console').addMethod('GET', new LambdaIntegration(handlers.page, { allowTestInvoke: false }));
  for (const { type, status, detail } of GATEWAY_PROBLEMS) {
    api.addGatewayResponse(`Problem${status}`, {
      type,
      statusCode: `${status}`,
      responseHeaders: { 'Content-Type': "'application/problem+json'", ...(status >= 429 && { 'Retry-After': "'1'" }) },
      templates: {
        'application/json': JSON.stringify({ type: 'about:blank', title: STATUS_CODES[status], status, detail }),
      },
    });
  }
  for (const [id, reason] of Object.entries(ACKNOWLEDGED)) Validations.of(api).acknowledge({ id, reason });
  return api;
}
