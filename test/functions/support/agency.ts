import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, vi } from 'vitest';
import { z } from 'zod';
import { openBundleZip } from '../../../core/pipeline/bundle/zip.ts';
import { bytesSource } from '../../../core/tables/source.ts';
import openApi from '../../../docs/openapi.json' with { type: 'json' };
import type { Deployment } from './deployment.ts';

export const OPERATIONS = Object.entries(openApi.paths).flatMap(([path, methods]) =>
  Object.entries(methods).map(([method, operation]) => ({ path, method: method.toUpperCase(), ...operation })),
);

/** The operations that have answered with success in this test file. */
export const succeeded = new Set<string>();

export const PATIENCE = { timeout: 150_000, interval: 100 };

const checkers = new Map<string, z.ZodType>();

function checkerFor(schema: object) {
  const key = JSON.stringify(schema);
  if (!checkers.has(key)) {
    const whole = JSON.stringify({ ...schema, $defs: openApi.components.schemas });
    checkers.set(key, z.fromJSONSchema(JSON.parse(whole.replaceAll('#/components/schemas/', '#/$defs/'))));
  }
  return checkers.get(key) as z.ZodType;
}

export interface Request {
  path?: Record<string, string>;
  query?: Record<string, string | number>;
  /** Text is sent as it is. */
  body?: unknown;
  headers?: Record<string, string>;
}

/** Makes a request as the OpenAPI file describes it, and holds the response against that file. */
export async function send(url: string, operationId: string, { path = {}, query = {}, body, headers }: Request = {}) {
  const [operation] = OPERATIONS.filter((each) => each.operationId === operationId);
  const address = new URL(
    url.replace(/\/$/, '') + operation.path.replace(/\{(\w+)\}/g, (_, name) => encodeURIComponent(path[name])),
  );
  for (const [name, value] of Object.entries(query)) address.searchParams.set(name, `${value}`);
  const response = await fetch(address, {
    method: operation.method,
    headers: { 'content-type': 'application/json', ...headers },
    body: typeof body === 'string' ? body : JSON.stringify(body),
  });
  const { status } = response;
  const text = await response.text();
  expect(Object.keys(operation.responses), `${operationId} answered ${text}`).toContain(`${status}`);
  if (status === 429) expect(response.headers.get('retry-after')).toMatch(/^\d+$/);
  if (response.ok) succeeded.add(operationId);
  if (status === 204) return { status, body: text };
  const mediaType = response.headers.get('content-type') ?? '';
  const { content } = operation.responses[status];
  expect(Object.keys(content)).toEqual([mediaType]);
  const value = mediaType.endsWith('json') ? JSON.parse(text) : text;
  checkerFor(content[mediaType].schema).parse(value);
  return { status, body: value };
}

export async function newAgency(deployment: Pick<Deployment, 'url' | 'issueToken'>) {
  const name = `agency-${randomBytes(4).toString('hex')}`;
  return agencyWith(deployment.url, name, await deployment.issueToken(name));
}

/** An agency's calls, with the steps that many tests share. */
export function agencyWith(serviceUrl: string, name: string, token: string) {
  const call = (operationId: string, request: Request = {}) =>
    send(serviceUrl, operationId, {
      ...request,
      headers: { authorization: `Bearer ${token}`, ...request.headers },
    });
  const ok = async (operationId: string, request?: Request) => {
    const { status, body } = await call(operationId, request);
    expect(status, JSON.stringify(body)).toBeLessThan(300);
    return body;
  };
  const read = (id: string) => ok('getAssessment', { path: { assessment_id: id } });
  const ended = (id: string) =>
    vi.waitUntil(async () => {
      const assessment = await read(id);
      return assessment.ended_at && assessment;
    }, PATIENCE);

  return {
    name,
    token,
    call,
    ok,
    read,
    ended,
    assess: async (body: object) => ended((await ok('createAssessment', { body })).id),

    async upload(content: string | Uint8Array, fileName = 'register.csv'): Promise<string> {
      const bytes = Buffer.from(content);
      const { id, parts } = await ok('createUpload', { body: { name: fileName, size_bytes: bytes.length } });
      const etags = [];
      for (const { url, offset_bytes, size_bytes } of parts) {
        const response = await fetch(url, {
          method: 'PUT',
          body: bytes.subarray(offset_bytes, offset_bytes + size_bytes),
        });
        etags.push(response.headers.get('etag'));
      }
      await ok('completeUpload', { path: { upload_id: id }, body: { etags } });
      return id;
    },

    /** The bundle's files, as text by name. */
    async bundle(id: string) {
      const { url } = await ok('getBundle', { path: { assessment_id: id } });
      const zip = await openBundleZip(
        bytesSource('bundle.zip', new Uint8Array(await (await fetch(url)).arrayBuffer())),
      );
      const files: Record<string, string> = {};
      for (const file of zip.names) files[file] = (await buffer(zip.read(file))).toString();
      return files;
    },

    async allPages(operationId: string, path: Request['path'], limit: number, query = {}) {
      let page = await ok(operationId, { path, query: { ...query, limit } });
      const items = [...page.items];
      while (page.next_cursor) {
        page = await ok(operationId, { path, query: { ...query, limit, cursor: page.next_cursor } });
        items.push(...page.items);
      }
      return items;
    },
  };
}

export type Agency = Awaited<ReturnType<typeof newAgency>>;
