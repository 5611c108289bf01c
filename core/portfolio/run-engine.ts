import { createEngine, type Engine } from '../building/engine.ts';
import { InputError } from '../common/errors.ts';
import type { RunOptions } from './options.ts';

let latest: { key: string; engine: Engine } | undefined;

/**
 * The engine for a run, or an InputError if the options cannot work together. The latest engine is kept, so that its
 * smoke runs serve a thread's later shards.
 */
export function engineFor({ settings, seed, budget }: Pick<RunOptions, 'settings' | 'seed' | 'budget'>): Engine {
  if (budget !== undefined && Object.keys(settings.costs?.measures ?? {}).length === 0) {
    throw new InputError('A budget needs the cost of at least one measure: give costs.measures in the settings');
  }
  const key = JSON.stringify([seed, settings]);
  if (latest?.key !== key) latest = { key, engine: createEngine(settings, seed) };
  return latest.engine;
}
