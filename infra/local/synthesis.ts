import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import cdk from '../../cdk.json' with { type: 'json' };
import { sha256 } from '../../functions/store/ids.ts';
import { hashOfSources, PROJECT_ROOT } from '../sources.ts';

const CACHE = join(PROJECT_ROOT, 'cdk.out/local');
/** An assembly of older sources stays this long, since a running stack may still be using it. */
const KEPT_MS = 86_400_000;

function removeOldAssemblies(): void {
  for (const folder of readdirSync(CACHE).map((name) => join(CACHE, name))) {
    const madeAt = statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    if (Date.now() - madeAt > KEPT_MS) rmSync(folder, { recursive: true, force: true });
  }
}

/** Runs the CDK app as `cdk synth` would, unless these sources have been through it. Returns the assembly's folder. */
export async function synthesize(settings: object = {}): Promise<string> {
  const assembly = join(
    CACHE,
    sha256(hashOfSources('infra/*.ts', 'web/**/*.{ts,tsx,css}', 'cdk.json') + JSON.stringify(settings)).slice(0, 16),
  );
  if (existsSync(assembly)) return assembly;
  mkdirSync(CACHE, { recursive: true });
  removeOldAssemblies();
  const draft = mkdtempSync(`${assembly}-`);
  try {
    // The metadata names each function's bundle.
    const context = { ...cdk.context, ...settings, 'aws:cdk:enable-asset-metadata': true };
    const running = promisify(execFile)(process.execPath, [join(PROJECT_ROOT, 'infra/app.ts')], {
      cwd: PROJECT_ROOT,
      // CDK's own template linter would double the wait, and `cdk synth` runs it. cdk-nag still runs here.
      env: { CDK_VALIDATION: 'false', CDK_OUTDIR: draft, CDK_CONTEXT_JSON: JSON.stringify(context) },
    });
    process.once('exit', () => running.child.kill());
    await running;
    rmSync(join(draft, 'bundles'), { recursive: true });
    renameSync(draft, assembly);
  } catch (error) {
    rmSync(draft, { recursive: true, force: true });
    // Another process may have finished the same assembly first.
    if (!existsSync(assembly)) throw error;
  }
  return assembly;
}
