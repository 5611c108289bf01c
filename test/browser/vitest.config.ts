import { defineConfig } from 'vitest/config';

// Apart from `npm test`, which must run without a browser.
export default defineConfig({
  test: { include: ['test/browser/*.browser.ts'], testTimeout: 180_000, hookTimeout: 180_000 },
});
