import type { Command } from 'commander';
import { MAX_SEED } from '../../core/methods/uncertainty/seed.ts';
import { wholeNumberBetween } from '../terminal/arguments.ts';
import type { StudyFlags } from './run.ts';

const EXAMPLES = `
Examples:
  firerisk study examples/studies/with-costs.yaml --out out/study
  firerisk study examples/studies/abcb-pair.yaml --out out/abcb --years 30
  firerisk study examples/studies/thesis-case-1.yaml --settings examples/settings/costs.yaml --json`;

export function addStudy(program: Command): void {
  program
    .command('study')
    .description('study one building in depth: human error, time, uncertainty, designs and what to do first')
    .argument('<file>', 'the building, and perhaps a reference design and settings, as YAML or JSON')
    .option('--out <folder>', 'write report.html, study.json, tables and plots there; an earlier study is replaced')
    .option('--settings <file>', "parameters, criteria and costs, laid over the study's own")
    .option('--seed <n>', 'seed of the uncertainty samples (default: 1)', wholeNumberBetween(0, MAX_SEED))
    .option('--samples <n>', 'sampled worlds, 100 to 10000 (default: 1000)', wholeNumberBetween(100, 10_000))
    .option('--years <n>', 'horizon of the risk over time, 10 to 30 (default: 10)', wholeNumberBetween(10, 30))
    .option('--json', 'print study.json')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, flags: StudyFlags) => {
      const { runStudyCommand } = await import('./run.ts');
      await runStudyCommand(file, flags);
    });
}
