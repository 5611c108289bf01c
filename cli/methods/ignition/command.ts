import { type Command, Option } from 'commander';
import { IGNITION_MODELS } from '../../../core/parameters/ignition-curves.ts';
import { numberBetween } from '../../terminal/arguments.ts';
import type { IgnitionOptions } from './run.ts';

const EXAMPLES = `
Without --area or --fit, it lists the published models and their categories.

Examples:
  firerisk ignition --area 8500 --out out/ignition
  firerisk ignition --model finnish
  firerisk ignition --fit examples/ignition/fire-counts.csv --out out/fit
  firerisk assess register.csv --settings out/fit/settings.yaml --out out/town`;

export function addIgnition(program: Command): void {
  program
    .command('ignition')
    .description('give fires a year from floor area, or fit the model to your own fire counts')
    .option('--area <m2>', "one building's whole floor area", numberBetween(5, 1e10))
    .addOption(new Option('--model <model>', 'the published model (default: australian)').choices(IGNITION_MODELS))
    .option('--category <category>', 'the kind of building (default: apartment)')
    .addOption(
      new Option(
        '--fit <file>',
        'a CSV or XLSX table of floor_area_m2, fires, years and, for groups, buildings',
      ).conflicts('area'),
    )
    .addOption(new Option('--parameter <name>', 'what --fit fits (default: scale)').choices(['scale', 'c3']))
    .option('--settings <file>', 'a settings file to start from')
    .option('--out <folder>', 'write ignition.svg there, and after a fit settings.yaml')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (options: IgnitionOptions) => {
      const { runIgnition } = await import('./run.ts');
      await runIgnition(options);
    });
}
