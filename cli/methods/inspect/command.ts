import { type Command, Option } from 'commander';
import { collect, numberBetween } from '../../terminal/arguments.ts';
import type { InspectOptions } from './run.ts';

const EXAMPLES = `
Examples:
  firerisk inspect --findings p01,p32 --others-clear
  firerisk inspect --print checklist > checklist.csv
  firerisk inspect checklist.csv --out out/inspection
  firerisk inspect                  (asks the questions in the terminal)`;

export function addInspect(program: Command): void {
  program
    .command('inspect')
    .description('rate an electrical installation from a yes/no checklist, and order its repairs')
    .argument('[file]', 'the answers, as CSV, XLSX, YAML or JSON')
    .option('--findings <places>', 'the faults found, such as p01,p32, or none', collect)
    .option('--others-clear', 'take every question without an answer as checked and clear')
    .option('--ask', 'ask the open questions (the default in a terminal, without a file or --findings)')
    .option('--threshold <truth>', 'what a truth must exceed to count (default: 0)', numberBetween(0, 1))
    .option('--afdd', 'arc fault detection devices are fitted')
    .option('--settings <file>', 'a settings file, which may hold your own net')
    .option('--out <folder>', 'write chain.svg, answers.csv and inspection.json there')
    .addOption(
      new Option('--print <what>', 'only print a blank checklist, or the net to edit')
        .choices(['checklist', 'net'])
        .conflicts(['json', 'findings', 'out']),
    )
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string | undefined, options: InspectOptions) => {
      const { runInspect } = await import('./run.ts');
      await runInspect(file, options);
    });
}
