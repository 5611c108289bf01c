import { createServer } from 'node:http';
import { connect } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ServiceClient } from '../../../cli/service/client.ts';
import { InputError } from '../../../core/common/errors.ts';
import { localEnvironment } from '../../../infra/local/clients.ts';
import { close, listen } from '../../../infra/local/http.ts';
import { run } from '../../functions/support/fixtures.ts';

const clock = vi.hoisted(() => ({ ms: 0 }));
vi.mock('node:timers/promises', () => ({
  setTimeout: async (ms: number) => {
    clock.ms += ms;
  },
}));

async function serve(answer: Parameters<typeof createServer>[1]) {
  clock.ms = 0;
  const server = createServer(answer);
  onTestFinished(() => close(server));
  return { server, url: await listen(server) };
}

test('a minute of 429s, 5xx and cut answers is ridden out, under one idempotency key', async () => {
  const keys = [];
  const { url } = await serve(({ headers }, response) => {
    keys.push(headers['idempotency-key']);
    if (clock.ms > 60_000) response.writeHead(202).end('{"id":"job"}');
    else if (keys.length % 3 > 0) response.writeHead(keys.length % 3 === 1 ? 429 : 503).end('<html>');
    else response.writeHead(202, { 'content-length': 12 }).write('{"id"', () => response.destroy());
  });
  expect(await new ServiceClient(url, 'token').call('createAssessment', { body: {} })).toEqual({ id: 'job' });
  expect(keys.length).toBeGreaterThan(6);
  expect(new Set(keys).size).toBe(1);
});

test('a service that stays busy is waited for as it asks, and is never bad input', async () => {
  let requests = 0;
  const { url } = await serve((_, response) => response.writeHead(429, { 'retry-after': 30 }).end(`${++requests}`));
  const failure = await new ServiceClient(url, 'token').call('createAssessment', { body: {} }).catch((error) => error);
  expect(failure.message).toBe('The service is busy or failing (HTTP 429)');
  expect(failure).not.toBeInstanceOf(InputError);
  expect([requests, clock.ms]).toEqual([4, 90_000]);
});

test('an address at which nothing listens is reported soon', async () => {
  const { server, url } = await serve(() => {});
  await close(server);
  await expect(new ServiceClient(url, 'token').call('getToken')).rejects.toThrow('Cannot reach');
  expect(clock.ms).toBeLessThan(5000);
});

test.each([
  [['status'], ''],
  [['token', 'list', '--table', 'tokens'], ''],
  [['status'], '127.0.0.1'],
])('%j goes through the proxy, unless no_proxy ("%s") names the host', async (args, no_proxy) => {
  const service = await serve((_, response) => response.end('{"items":[]}'));
  const { host, port } = new URL(service.url);
  const tunnels = [];
  const proxy = await serve((_, response) => response.writeHead(405).end());
  proxy.server.on('connect', ({ url }, socket) => {
    tunnels.push(url);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    const onward = connect(Number(port), '127.0.0.1');
    socket
      .on('error', () => onward.destroy())
      .pipe(onward)
      .on('error', () => socket.destroy())
      .pipe(socket);
  });
  const env = { ...localEnvironment(service.url, 'operator'), FIRERISK_URL: service.url, FIRERISK_TOKEN: 'token' };
  const ran = await run('cli/main.ts', args, { ...env, http_proxy: proxy.url, no_proxy });
  expect(ran).toMatchObject({ status: 0, stderr: '' });
  expect(tunnels).toEqual(no_proxy ? [] : [host]);
});
