import { defineConfig } from 'vitest/config';
import base from '../../../vitest.config.ts';

const outputs = process.env.FIRERISK_STACK_OUTPUTS;
if (!outputs) throw new Error('These tests need a deployed stack: use `npm run test:localstack`');

// Apart from `npm test`, which must run without Docker.
export default defineConfig({
  test: {
    ...base.test,
    projects: undefined,
    include: ['test/functions/end-to-end.test.ts'],
    provide: { emulatorOutputs: JSON.parse(outputs) },
  },
});
