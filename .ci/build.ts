import { execSync } from 'node:child_process';
import { chmodSync, copyFileSync, rmSync } from 'node:fs';
import { build } from 'rolldown';
import project from '../package.json' with { type: 'json' };

/** All else ships inside our package, such as the one file of sql.js that is needed, a thirtieth of its own. */
function isInstalled(name: string): boolean {
  return (
    name.startsWith('node:') || Object.keys(project.dependencies).some((each) => `${name}/`.startsWith(`${each}/`))
  );
}

rmSync('dist', { recursive: true, force: true });
// Not esbuild, which turns each module's constants into variables, and so slows a portfolio.
await build({
  input: {
    'cli/main': 'cli/main.ts',
    'cli/shard-thread': 'cli/portfolio/threads/shard-thread.ts',
    'cli/split-thread': 'cli/portfolio/threads/split-thread.ts',
    'core/index': 'core/index.ts',
  },
  external: isInstalled,
  platform: 'node',
  transform: { target: 'node20' },
  // Chunks sit beside the threads' scripts, as their starter does in the source.
  output: { dir: 'dist', chunkFileNames: 'cli/[name]-[hash].js' },
});
copyFileSync('node_modules/sql.js/LICENSE', 'dist/sql.js.LICENSE');
chmodSync('dist/cli/main.js', 0o755);
execSync('tsc -p tsconfig.types.json', { stdio: 'inherit' });
