import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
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
      no_proxy: '127.0.0.1',
      CDK_DISABLE_CLI_TELEMETRY: 'true',
    },
  },
});
