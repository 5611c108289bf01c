import { createHash } from 'node:crypto';
import { globSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const PROJECT_ROOT = join(import.meta.dirname, '..');

/** All that goes into the functions' bundles. */
const BUNDLED = ['{core,events,functions}/**/*.{ts,json}', 'package.json', 'package-lock.json'];

export function hashOfSources(...others: string[]): string {
  const hash = createHash('sha256');
  for (const file of globSync([...BUNDLED, ...others], { cwd: PROJECT_ROOT }).sort()) {
    hash.update(file).update(readFileSync(join(PROJECT_ROOT, file)));
  }
  return hash.digest('hex').slice(0, 16);
}
