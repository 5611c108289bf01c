import type { Command } from 'commander';
import type { LopaOptions } from './run.ts';

const EXAMPLES = `
Examples:
  firerisk lopa examples/lopa/lighting.yaml
  firerisk lopa examples/lopa/six-stages.yaml --target 1e-4 --out out/lopa`;

export function addLopa(program: Command): void {
  program
    .command('lopa')
    .description('analyse layers of protection: how often a fire passes them, what to do, and which to add')
    .argument('<file>', 'the scenarios and layers, as YAML or JSON')
    .option('--target <target>', "a frequency a year or an action to get down to, in place of the file's")
    .option('--settings <file>', 'a settings file, whose action matrix is used unless the file has its own')
    .option('--out <folder>', 'write action-matrix.svg and lopa.json there')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLES)
    .action(async (file: string, options: LopaOptions) => {
      const { runLopa } = await import('./run.ts');
      await runLopa(file, options);
    });
}
