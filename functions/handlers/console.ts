// Serves the console's one page. It holds no data, so it needs no token, and this function can read nothing.
import type { APIGatewayProxyEvent, APIGatewayProxyResult } from 'aws-lambda';
import { downloadLink } from '../api/links.ts';
import { observed } from '../aws/telemetry.ts';

/** The bundler writes it in here. */
declare const CONSOLE_PAGE: { html: string; policy: string; etag: string };

async function serve({ headers }: APIGatewayProxyEvent): Promise<APIGatewayProxyResult> {
  const { html, policy, etag } = CONSOLE_PAGE;
  // Uploads go straight to the bucket, at whatever address this deployment's links have.
  const bucket = new URL(await downloadLink('any')).origin;
  const isKept = (headers?.['if-none-match'] ?? headers?.['If-None-Match']) === etag;
  return {
    statusCode: isKept ? 304 : 200,
    headers: {
      'content-type': 'text/html; charset=utf-8',
      'content-security-policy': `${policy}; connect-src 'self' ${bucket}`,
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'strict-origin',
      'cache-control': 'no-cache',
      etag,
    },
    body: isKept ? '' : html,
  };
}

export const handler = observed<APIGatewayProxyEvent, APIGatewayProxyResult>().handler(serve);
