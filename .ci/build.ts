import { execSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { build } from 'esbuild';

const SQLITE = 'sql.js/dist/sql-wasm-inline.js';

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
  // The one file of sql.js that is needed is a thirtieth of its package, so it ships inside ours.
  alias: { [SQLITE]: `./node_modules/${SQLITE}` },
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  platform: 'node',
  format: 'esm',
  target: 'node20',
  logLevel: 'warning',
});
copyFileSync('node_modules/sql.js/LICENSE', 'dist/sql.js.LICENSE');
chmodSync('dist/cli/main.js', 0o755);
execSync('tsc -p tsconfig.types.json', { stdio: 'inherit' });
