import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { afterEach, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import { close, listen } from '../../infra/local/http.ts';
import { emulatorEnvironment, requireEmulator } from '../../infra/localstack/emulator.ts';

afterEach(() => vi.unstubAllEnvs());

test("the deployment takes no account, endpoint or proxy from the user's environment", () => {
  const names = ['AWS_PROFILE', 'AWS_ACCESS_KEY_ID', 'AWS_SESSION_TOKEN', 'AWS_ENDPOINT_URL', 'AWS_ENDPOINT_URL_STS'];
  for (const name of [...names, 'CDK_ROLE_ARN', 'HTTPS_PROXY', 'NODE_OPTIONS', 'HOME']) vi.stubEnv(name, 'users-own');
  const env = emulatorEnvironment('empty');
  expect(Object.values(env)).not.toContain('users-own');
  expect(env).toMatchObject({ AWS_ENDPOINT_URL: 'http://127.0.0.1:4566', AWS_EC2_METADATA_DISABLED: 'true' });
});

test('another server on the port, or none, gets instructions', async () => {
  let answer = '{"services": {}}';
  const server = createServer((_, response) => response.end(answer));
  const url = await listen(server);
  await requireEmulator(url);
  answer = '<html>';
  await expect(requireEmulator(url)).rejects.toThrow('docker compose up');
  await close(server);
  await expect(requireEmulator(url)).rejects.toThrow('docker compose up');
});

test('compose.yaml opens its one port to this machine alone', () => {
  const { services } = parse(readFileSync(new URL('../../compose.yaml', import.meta.url), 'utf8'));
  expect(Object.values(services).flatMap(({ ports }) => ports)).toEqual(['127.0.0.1:4566:4566']);
});
