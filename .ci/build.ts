import { execSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: {
    'cli/main': 'cli/main.ts',
    'cli/shard-thread': 'cli/portfolio/threads/shard-thread.ts',
    'cli/split-thread': 'cli/portfolio/threads/split-thread.ts',
    'core/index': 'core/index.ts',
  },
  outdir: 'dist',
  // Chunks sit beside the threads' scripts, as their starter does in the source.
  chunkNames: 'cli/[name]-[hash]',
  bundle: true,
  splitting: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
});
chmodSync('dist/cli/main.js', 0o755);
execSync('tsc -p tsconfig.types.json', { stdio: 'inherit' });
