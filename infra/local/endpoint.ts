// One address for every AWS service. It passes each request to fauxqs or dynalite, and sees who called what.
import { once } from 'node:events';
import { Agent, createServer, type IncomingMessage, type OutgoingHttpHeaders, request } from 'node:http';
import { buffer } from 'node:stream/consumers';
import dynalite from 'dynalite';
import { buildApp } from 'fauxqs';
import { messageOf } from '../../core/common/errors.ts';
import { openDataFolder } from './data-folder.ts';
import { close, listen } from './http.ts';
import { describeCall, type SdkCall } from './sdk-calls.ts';
import { REGION } from './template.ts';

export interface Reply {
  status: number;
  headers: OutgoingHttpHeaders;
  body: Buffer;
}

/** Stands between a caller and the emulator. It may delay a call, change it, repeat it or answer it itself. */
export type Interceptor = (call: SdkCall, body: Buffer, forward: (body: Buffer) => Promise<Reply>) => Promise<Reply>;

export interface Endpoint {
  url: string;
  stop(): Promise<void>;
}

/** With a `data` folder the tables and objects are kept there. Without, they are in memory. */
export async function startEndpoint(intercept: Interceptor, data?: string): Promise<Endpoint> {
  const kept = data === undefined ? undefined : await openDataFolder(data);
  const tables = dynalite({ createTableMs: 0, path: kept?.tablesPath });
  const others = buildApp({ logger: false, defaultRegion: REGION, stores: kept?.stores });
  await others.ready();
  const [tablesUrl, othersUrl] = await Promise.all([listen(tables), listen(others.server)]);
  const agent = new Agent({ keepAlive: true });

  async function forward(incoming: IncomingMessage, call: SdkCall, body: Buffer): Promise<Reply> {
    const { 'transfer-encoding': _chunked, expect: _expect, ...headers } = incoming.headers;
    const outgoing = request(call.service === 'dynamodb' ? tablesUrl : othersUrl, {
      agent,
      path: incoming.url,
      method: incoming.method,
      headers: { ...headers, 'content-length': body.length },
    });
    const [response] = (await once(outgoing.end(body), 'response')) as [IncomingMessage];
    return { status: response.statusCode ?? 502, headers: response.headers, body: await buffer(response) };
  }

  const server = createServer(async (incoming, response) => {
    try {
      const body = await buffer(incoming);
      const call = describeCall(incoming, body);
      const send = (sent: Buffer): Promise<Reply> => forward(incoming, call, sent);
      // A browser's preflight is no call: S3 answers it from the bucket's CORS rules, whoever asks.
      const reply = await (incoming.method === 'OPTIONS' ? send(body) : intercept(call, body, send));
      response.writeHead(reply.status, reply.headers).end(reply.body);
    } catch (error) {
      response.writeHead(502).end(messageOf(error));
    }
  });

  return {
    url: await listen(server),
    async stop() {
      await close(server);
      agent.destroy();
      await others.close();
      await Promise.all([close(others.server), close(tables)]);
      kept?.close();
    },
  };
}
