// The one address that these tests use, and the environment that keeps their child processes on it.
import { InputError } from '../../core/common/errors.ts';
import { localClientConfig, localEnvironment } from '../local/clients.ts';
import { LOOPBACK } from '../local/http.ts';

export const EMULATOR_URL = `http://${LOOPBACK}:4566`;
export const EMULATOR_CLIENT = localClientConfig(EMULATOR_URL);

const HEALTH_TIMEOUT_MS = 5000;
/** All that a child takes from the user's environment. No name here can choose an account, an endpoint or a proxy. */
const INHERITED = ['PATH', 'SystemRoot', 'ComSpec', 'TMPDIR', 'TEMP', 'TERM', 'CI', 'NO_COLOR'];

export async function requireEmulator(url = EMULATOR_URL): Promise<void> {
  const request = { signal: AbortSignal.timeout(HEALTH_TIMEOUT_MS), redirect: 'error' } as const;
  const health = await fetch(`${url}/_localstack/health`, request)
    .then((response) => response.json())
    .catch(() => undefined);
  if (health?.services) return;
  throw new InputError(
    [
      `LocalStack is not answering at ${url}. Start it, and try again:`,
      '',
      '  docker compose up --wait',
      '  npm run test:localstack',
      '',
      'See docs/contributor/localstack.md. Without Docker, `npm test` runs the same tests on the embedded stack.',
    ].join('\n'),
  );
}

/** `home` is an empty folder, since CDK would take a profile, a role or a proxy from the user's ~/.cdk.json. */
export function emulatorEnvironment(home: string): NodeJS.ProcessEnv {
  return {
    ...Object.fromEntries(INHERITED.map((name) => [name, process.env[name]])),
    ...localEnvironment(EMULATOR_URL, EMULATOR_CLIENT.credentials.accessKeyId),
    HOME: home,
    USERPROFILE: home,
    AWS_ENDPOINT_URL_S3: EMULATOR_URL,
    CDK_S3_FORCE_PATH_STYLE: '1',
    CDK_DISABLE_CLI_TELEMETRY: 'true',
  };
}
