import type { Command } from 'commander';
import { formatNumber } from '../../core/common/numbers.ts';
import type { Assessment } from '../../events/assessments.ts';
import { addRunOptions } from '../portfolio/run-options.ts';
import { print, printJson, table } from '../terminal/print.ts';
import { clientFor, printDeleted, type ServiceFlags, serviceCommand } from './connection.ts';
import type { SubmitFlags } from './submit.ts';

function outcomeOf({ totals, failure, progress }: Assessment): string {
  if (failure) return failure.message;
  if (totals) {
    const { assessed, rows, deaths_per_year } = totals;
    return `${formatNumber(assessed)} of ${formatNumber(rows)} rows assessed; ${formatNumber(deaths_per_year)} deaths a year`;
  }
  return progress ? `${progress.shards_done} of ${progress.shards} shards` : '';
}

function tableOf(assessments: Assessment[]): string {
  const rows = assessments.map((each) => [
    each.id,
    each.created_at.slice(0, 16),
    each.what_if ? `${each.name} (what if)` : each.name,
    each.status,
    outcomeOf(each),
  ]);
  return table(['Id', 'Created (UTC)', 'Name', 'Status', 'Outcome'], rows);
}

export function showAssessment(assessment: Assessment, { json }: ServiceFlags): void {
  if (json) printJson(assessment);
  else print(tableOf([assessment]), ...(assessment.notes ?? []));
}

function addSubmit(program: Command): void {
  const command = serviceCommand(program, 'submit <file>', 'assess a register, or run a study, through the service', [
    'firerisk submit register.csv --out out/results --map id=REF',
    'firerisk submit register.csv --since out/results',
    'firerisk submit building.yaml --out out/study',
  ]).option('--out <folder>', "wait, and write the bundle here; without it, print the assessment's id and return");
  addRunOptions(command)
    .option('--since <bundle>', "an earlier run's folder, zip or assessment id: list what has changed, and why")
    .option('--name <text>', "the assessment's name (default: the file's)")
    .option('--what-if', "a trial: keep it out of the buildings' histories")
    .option('--check', 'only show how the register would be read, as "check" does')
    .option('--study', 'the file is a study, as any YAML file is taken to be')
    .action(async (file: string, flags: SubmitFlags & ServiceFlags) => {
      const { submit } = await import('./submit.ts');
      await submit(await clientFor(flags), file, flags);
    });
}

function addStatus(program: Command): void {
  serviceCommand(program, 'status [id]', 'show an assessment, or list the latest', [
    'firerisk status',
    'firerisk status ID --wait',
  ])
    .option('--wait', 'show progress until it ends; exit with 0 only if it succeeded')
    .action(async (id: string | undefined, flags: ServiceFlags & { wait?: boolean }, command: Command) => {
      if (id === undefined && flags.wait) command.error('error: --wait needs an id');
      const client = await clientFor(flags);
      if (id === undefined) {
        const { items } = await client.call('listAssessments');
        return flags.json ? printJson(items) : print(items.length > 0 ? tableOf(items) : 'No assessments yet.');
      }
      if (!flags.wait)
        return showAssessment(await client.call('getAssessment', { path: { assessment_id: id } }), flags);
      const { requireSuccess, waitForEnd } = await import('./results.ts');
      const ended = await waitForEnd(client, id);
      showAssessment(ended, flags);
      requireSuccess(ended);
    });
}

export function addAssessmentCommands(program: Command): void {
  addSubmit(program);
  addStatus(program);
  serviceCommand(program, 'download <id>', 'wait for an assessment, and unpack its bundle', [
    'firerisk download ID --out out/results',
  ])
    .requiredOption('--out <folder>', 'where to write the bundle; an earlier one there is replaced')
    .action(async (id: string, flags: ServiceFlags & { out: string }) => {
      const { fetchResults } = await import('./results.ts');
      await fetchResults(await clientFor(flags), async () => id, flags);
    });
  serviceCommand(program, 'delete <id>', 'delete an assessment, and all that was stored for it', [
    'firerisk delete ID',
  ]).action(async (id: string, flags: ServiceFlags) => {
    await (await clientFor(flags)).call('deleteAssessment', { path: { assessment_id: id } });
    printDeleted('assessment', id, flags);
  });
  for (const [verb, description] of [
    ['cancel', 'stop an assessment'],
    ['retry', 'redo what is missing from a failed assessment'],
  ] as const) {
    serviceCommand(program, `${verb} <id>`, description, [`firerisk ${verb} ID`]).action(
      async (id: string, flags: ServiceFlags) => {
        const client = await clientFor(flags);
        showAssessment(await client.call(`${verb}Assessment`, { path: { assessment_id: id } }), flags);
      },
    );
  }
}
