import type { Command } from 'commander';
import { validate } from '../../core/common/validate.ts';
import { MAX_SEED } from '../../core/methods/uncertainty/seed.ts';
import { MAX_SHARD_ROWS, type RunOptions, runOptions } from '../../core/portfolio/options.ts';
import { addIntakeOptions, type IntakeFlags, intakeOptionsFrom } from '../files/register-file.ts';
import { readSettings } from '../files/settings-file.ts';
import { numberBetween, wholeNumberBetween } from '../terminal/arguments.ts';

/** What commander makes of the options that `addRunOptions` adds. */
export interface RunFlags extends IntakeFlags {
  settings?: string;
  seed?: number;
  budget?: number;
  elapsedYears?: number;
  shardSize?: number;
}

/** The options that `assess` and the service share. */
export function addRunOptions(command: Command): Command {
  return addIntakeOptions(command)
    .option('--settings <file>', 'parameters, criteria and costs, as YAML or JSON')
    .option('--seed <n>', 'seed of the uncertainty samples (default: 1)', wholeNumberBetween(0, MAX_SEED))
    .option('--budget <money>', 'choose the measures that avert most deaths; needs costs', numberBetween(0, 1e18))
    .option('--elapsed-years <years>', 'years to add to each years_since_maintenance', numberBetween(0, 100))
    .option(
      '--shard-size <rows>',
      'most rows in a unit of work; no result depends on it',
      wholeNumberBetween(1, MAX_SHARD_ROWS),
    );
}

export function runOptionsFrom(flags: RunFlags): RunOptions {
  const options = {
    ...intakeOptionsFrom(flags),
    settings: readSettings(flags.settings),
    seed: flags.seed,
    budget: flags.budget,
    elapsed_years: flags.elapsedYears,
    shard_size: flags.shardSize,
  };
  return validate(runOptions, options, 'options');
}
