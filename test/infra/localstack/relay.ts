import { createServer, request } from 'node:http';
import { close, listen } from '../../../infra/local/http.ts';

/** AWS routes a path as it was sent, so this one reaches the function, which asks for a token. */
async function keepsEscapes(apiUrl: string) {
  return (await fetch(`${apiUrl}v1/buildings/a%2Fb/history`)).status === 401;
}

/**
 * The API's address. MiniStack decodes a path before it routes it, which breaks ids that hold a slash or a percent
 * sign. An emulator with that fault is reached through a relay that escapes each path once more.
 */
export async function reachApi(apiUrl: string): Promise<{ url: string; close?(): Promise<void> }> {
  if (await keepsEscapes(apiUrl)) return { url: apiUrl };
  const relay = createServer((incoming, response) => {
    const { method, url = '', headers } = incoming;
    const path = url.replace(/^[^?]*/, (sent) => sent.replaceAll('%', '%25'));
    const outgoing = request(apiUrl, { method, path, headers }, (reply) =>
      reply.pipe(response.writeHead(reply.statusCode ?? 502, reply.headers)),
    );
    incoming.pipe(outgoing.on('error', (error) => response.destroy(error)));
  });
  return { url: (await listen(relay)) + new URL(apiUrl).pathname, close: () => close(relay) };
}
