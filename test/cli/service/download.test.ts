import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { expect, onTestFinished, test } from 'vitest';
import { ServiceClient } from '../../../cli/service/client.ts';
import { downloadZip } from '../../../cli/service/transfer.ts';
import { close, listen } from '../../../infra/local/http.ts';
import { scratchFile } from '../../support/cli.ts';

const BUNDLE = Buffer.from(Array.from({ length: 3000 }, (_, index) => index % 251));

/** Downloads from a server that hangs up after `bytesAConnection`. */
async function download(bytesAConnection: number) {
  const server = createServer(({ url, headers }, response) => {
    if (url !== '/link') return response.end(JSON.stringify({ url: `http://${headers.host}/link` }));
    const rest = BUNDLE.subarray(Number(/\d+/.exec(headers.range ?? '0')));
    response.writeHead(headers.range ? 206 : 200, { 'content-length': rest.length });
    response.write(rest.subarray(0, bytesAConnection), () => setTimeout(() => response.socket?.end(), 20));
  });
  onTestFinished(() => close(server));
  const file = scratchFile('bundle.zip', 'left from before');
  await downloadZip(new ServiceClient(await listen(server), 'token'), 'job', file);
  return readFileSync(file);
}

test('a download that is cut off goes on from where it stopped', async () => {
  expect(await download(1100)).toEqual(BUNDLE);
});

test('a download that keeps being cut off fails, and says so', async () => {
  await expect(download(1)).rejects.toThrow('The download of job was cut off 10 times');
});
