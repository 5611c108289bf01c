import { canonical } from '../../core/common/canonical.ts';
import { runOptions } from '../../core/portfolio/options.ts';
import { readDocumentWithModels } from '../files/disk.ts';
import { type RunFlags, runOptionsFrom } from '../portfolio/run-options.ts';

/** The options that the flags give, checked, and with no default filled in: those are the service's to decide. */
export function chosenOptions(flags: RunFlags): Record<string, unknown> {
  const defaults: Record<string, unknown> = runOptions.parse({});
  const changed = Object.entries(runOptionsFrom(flags)).filter(
    ([name, value]) => canonical(value) !== canonical(defaults[name]),
  );
  return {
    ...Object.fromEntries(changed),
    settings: flags.settings === undefined ? undefined : (readDocumentWithModels(flags.settings) ?? {}),
    seed: flags.seed,
    elapsed_years: flags.elapsedYears,
  };
}
