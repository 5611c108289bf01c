import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../sources.ts';

const ENTRY_POINTS = { cdk: 'aws-cdk/bin/cdk', vitest: 'vitest/vitest.mjs' };

/** Runs one of the project's tools in `env` alone, and shows its output. */
export async function runTool(tool: keyof typeof ENTRY_POINTS, args: string[], env: NodeJS.ProcessEnv): Promise<void> {
  const entryPoint = join(PROJECT_ROOT, 'node_modules', ENTRY_POINTS[tool]);
  const child = spawn(process.execPath, [entryPoint, ...args], { cwd: PROJECT_ROOT, env, stdio: 'inherit' });
  const stop = (): boolean => child.kill();
  process.once('exit', stop);
  const [code, signal] = await once(child, 'exit');
  process.off('exit', stop);
  if (code !== 0) throw new Error(`${tool} ${args[0]} ended with ${signal ?? `status ${code}`}`);
}
