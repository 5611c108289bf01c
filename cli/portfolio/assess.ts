import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import type { Command } from 'commander';
import { describeLayout } from '../files/register-file.ts';
import { wholeNumberBetween } from '../terminal/arguments.ts';
import { print, printJson, printNotice } from '../terminal/print.ts';
import type { AssessFlags } from './assess-portfolio.ts';
import { addRunOptions } from './run-options.ts';
import { describeSummary } from './summary-text.ts';

/** One thread reads the register, and cannot feed many more than this. */
const MOST_DEFAULT_THREADS = 8;

const EXAMPLES = `
Examples:
  firerisk assess register.csv --out out/results
  firerisk assess register.xlsx --out out/results --map id=REF --map dwellings=UNITS --group-by WARD
  firerisk assess register.csv --out out/results --join cladding.xlsx --join survey.csv
  firerisk assess register.csv --out out/plan --settings costs.yaml --budget 2000000
  firerisk assess register.csv --out out/learned --incidents fires.csv
  firerisk assess register.csv --out out/june --since out/may`;

export function addAssess(program: Command): void {
  const command = program
    .command('assess')
    .description('assess a register of buildings on this machine, and write its bundle of results')
    .argument('<file>', 'the register: a spreadsheet, CSV, JSON or GIS file')
    .requiredOption('--out <folder>', 'where to write the bundle; an earlier one there is replaced');
  addRunOptions(command)
    .option('--since <bundle>', "an earlier run's folder or zip: list what has changed, and why")
    .option(
      '--threads <n>',
      'worker threads',
      wholeNumberBetween(1, 256),
      Math.min(availableParallelism(), MOST_DEFAULT_THREADS),
    )
    .option('--json', 'print summary.json')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: AssessFlags & { json?: boolean }) => {
      const { assessPortfolio } = await import('./assess-portfolio.ts');
      const { summary, layout } = await assessPortfolio(file, flags);
      printNotice(...describeLayout(layout), '');
      if (flags.json) printJson(summary);
      else
        print(...describeSummary(summary), '', `Results are in ${flags.out}: open ${join(flags.out, 'report.html')}`);
    });
}
