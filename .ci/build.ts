import { execSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['cli/main.ts', 'cli/shard-thread.ts', 'cli/split-thread.ts', 'core/index.ts'],
  outdir: 'dist',
  outbase: '.',
  // Chunks sit beside the command, so a path relative to import.meta.url means the same in source and in dist.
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
