// The folder 0.1.0 holds what that release wrote, byte for byte. Never regenerate it.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const releasePath = (name: string) => join(import.meta.dirname, '0.1.0', name);
export const releaseFile = (name: string) => readFileSync(releasePath(name));
export const releaseJson = (name: string) => JSON.parse(releaseFile(name).toString());

export const missingFrom = (today: string[], promised: string[]) => promised.filter((name) => !today.includes(name));
