import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';

const CORE = 'test/core/**/*.test.ts';
const WITH_MOCKS = ['test/core/pipeline/failures.test.ts', 'test/core/portfolio/changes.test.ts'];

export default defineConfig({
  test: {
    projects: [
      // These share their modules from file to file, and with them the smoke model's runs.
      { extends: true, test: { name: 'core', include: [CORE], exclude: WITH_MOCKS, isolate: false } },
      {
        extends: true,
        test: { name: 'apart', include: ['test/*.test.ts', 'test/!(core)/**/*.test.ts', ...WITH_MOCKS] },
      },
    ],
    // The service's tests spend much of their time waiting.
    maxWorkers: availableParallelism() + 1,
    setupFiles: ['test/setup.ts'],
    // Limits catch hangs only: speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Dummy credentials and an endpoint that is no address: a client that is not given the stack's fails unsent.
    env: {
      AWS_ACCESS_KEY_ID: 'local',
      AWS_SECRET_ACCESS_KEY: 'local',
      AWS_REGION: 'us-east-1',
      AWS_ENDPOINT_URL: 'no endpoint was given to this client',
      AWS_EC2_METADATA_DISABLED: 'true',
      // Each command that a test runs would otherwise strip its types anew.
      NODE_COMPILE_CACHE: join(import.meta.dirname, 'node_modules/.cache/compiled'),
      no_proxy: '127.0.0.1',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
    },
  },
});
