import { resolveSettings, type Settings } from '../../core/settings/settings.ts';
import { readDocumentWithModels } from './disk.ts';

/** The settings in a `--settings` file, or the defaults without one. */
export function readSettings(path: string | undefined): Settings {
  return path === undefined ? resolveSettings() : resolveSettings(readDocumentWithModels(path) ?? {}, path);
}
