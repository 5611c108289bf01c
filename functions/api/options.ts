import { z } from 'zod';
import { createEngine } from '../../core/building/engine.ts';
import { type RunOptions, runOptions } from '../../core/portfolio/options.ts';
import { engineFor } from '../../core/portfolio/run-engine.ts';
import type { StudyInput } from '../../core/study/input.ts';
import type { Chosen } from '../store/requests.ts';
import { checkField, parseOrRefuse } from './problems.ts';

/** The options in full, once the engine has accepted them. */
export function checkedOptions(chosen: Chosen = {}): RunOptions {
  const { options } = parseOrRefuse(z.object({ options: runOptions }), { options: chosen }, 'options');
  checkField('options.settings', () => engineFor(options));
  return options;
}

export function checkStudy({ settings, seed }: StudyInput): void {
  checkField('study.settings', () => createEngine(settings, seed));
}

function isTable(value: unknown): value is Chosen {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** A JSON merge patch (RFC 7386), but that settings are replaced whole, as a file of them is. */
export function withChanges(chosen: Chosen, changes: Chosen): Chosen {
  const changed = Object.entries(changes).map(([name, value]) => {
    const before = chosen[name];
    return [name, isTable(value) && name !== 'settings' ? withChanges(isTable(before) ? before : {}, value) : value];
  });
  return Object.fromEntries(
    Object.entries({ ...chosen, ...Object.fromEntries(changed) }).filter(([, value]) => value !== null),
  );
}
