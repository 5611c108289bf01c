import { execSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { build } from 'rolldown';

/** The one file of sql.js that is needed is a thirtieth of its package, so it ships inside ours. */
const SQLITE = 'sql.js/dist/sql-wasm-inline.js';

rmSync('dist', { recursive: true, force: true });
// Not esbuild, which turns each module's constants into variables, and so slows a portfolio.
await build({
  input: {
    'cli/main': 'cli/main.ts',
    'cli/shard-thread': 'cli/portfolio/threads/shard-thread.ts',
    'cli/split-thread': 'cli/portfolio/threads/split-thread.ts',
    'core/index': 'core/index.ts',
  },
  external: (name) => name !== SQLITE && !name.startsWith('.') && !isAbsolute(name),
  platform: 'node',
  transform: { target: 'node20' },
  // Chunks sit beside the threads' scripts, as their starter does in the source.
  output: { dir: 'dist', chunkFileNames: 'cli/[name]-[hash].js' },
});
copyFileSync('node_modules/sql.js/LICENSE', 'dist/sql.js.LICENSE');
chmodSync('dist/cli/main.js', 0o755);
execSync('tsc -p tsconfig.types.json', { stdio: 'inherit' });
