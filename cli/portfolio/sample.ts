import { once } from 'node:events';
import type { Command } from 'commander';
import { MAX_SEED } from '../../core/methods/uncertainty/seed.ts';
import { INTAKE_LIMITS } from '../../core/tables/limits.ts';
import { numberBetween, wholeNumberBetween } from '../terminal/arguments.ts';
import { printNotice } from '../terminal/print.ts';

export function addSample(program: Command): void {
  program
    .command('sample')
    .description('print a synthetic register as CSV, to try the engine on')
    .option('--buildings <n>', 'rows to make', wholeNumberBetween(1, INTAKE_LIMITS.rows), 1000)
    .option('--seed <n>', 'another seed gives another town', wholeNumberBetween(0, MAX_SEED), 1)
    .option('--measured <share>', 'share of rows with measured geometry, which is slower', numberBetween(0, 1), 0)
    .addHelpText('after', '\nExample:\n  firerisk sample --buildings 5000 --seed 7 > town.csv')
    .action(async ({ buildings, seed, measured }: { buildings: number; seed: number; measured: number }) => {
      const { syntheticRegister } = await import('../../core/portfolio/synthetic.ts');
      for (const piece of syntheticRegister(buildings, seed, measured)) {
        if (!process.stdout.write(piece)) await once(process.stdout, 'drain');
      }
      printNotice('This register is synthetic: it describes no real building.');
    });
}
