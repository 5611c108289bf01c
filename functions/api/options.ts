import { createEngine } from '../../core/building/engine.ts';
import { runOptions } from '../../core/portfolio/options.ts';
import { engineFor } from '../../core/portfolio/run-engine.ts';
import { studyInput } from '../../core/study/input.ts';
import { type Chosen, storeRequest } from '../store/requests.ts';
import { checkField } from './problems.ts';

/** Stores a run's options as they were sent, once the engine has accepted them, and returns their key. */
export function acceptOptions(agency: string, chosen: Chosen = {}): Promise<string> {
  checkField('options.settings', () => engineFor(runOptions.parse(chosen)));
  return storeRequest(agency, chosen);
}

export function acceptStudy(agency: string, chosen: Chosen = {}): Promise<string> {
  const { settings, seed } = studyInput.parse(chosen);
  checkField('study.settings', () => createEngine(settings, seed));
  return storeRequest(agency, chosen);
}
