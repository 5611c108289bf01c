import { createEngine } from '../../core/building/engine.ts';
import { type RunOptions, runOptions } from '../../core/portfolio/options.ts';
import { engineFor } from '../../core/portfolio/run-engine.ts';
import type { StudyInput } from '../../core/study/input.ts';
import { storeRequest } from '../store/requests.ts';
import { checkField } from './problems.ts';

/** Stores a run's options, once the engine has accepted them, and returns their key. */
export function acceptOptions(agency: string, options: RunOptions = runOptions.parse({})): Promise<string> {
  checkField('options.settings', () => engineFor(options));
  return storeRequest(agency, options);
}

export function acceptStudy(agency: string, study: StudyInput): Promise<string> {
  checkField('study.settings', () => createEngine(study.settings, study.seed));
  return storeRequest(agency, study);
}
