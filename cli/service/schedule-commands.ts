import { type Command, Option } from 'commander';
import { InputError } from '../../core/common/errors.ts';
import { RECURRENCES } from '../../events/recurrences.ts';
import type { Schedule } from '../../events/schedules.ts';
import { fileSource } from '../files/register-file.ts';
import { addRunOptions, type RunFlags } from '../portfolio/run-options.ts';
import { print, printJson, table } from '../terminal/print.ts';
import { chosenOptions } from './chosen-options.ts';
import type { ServiceClient } from './client.ts';
import { clientFor, type ServiceFlags, serviceCommand } from './connection.ts';

interface ScheduleFlags extends RunFlags, ServiceFlags {
  every: Schedule['every'];
  starts?: string;
  registerDate?: string;
}

const REGISTER_DATE = [
  '--register-date <day>',
  'the day that the register describes, as 2027-01-31 (default: today)',
] as const;
const NOT_RUN_OPTIONS = ['url', 'json', 'registerDate'];

function show(result: Schedule | Schedule[], { json }: ServiceFlags): void {
  const rows = [result]
    .flat()
    .map(({ id, name, register_date, every, next_run_at, last_assessment_id = '' }) => [
      id,
      name,
      register_date,
      every,
      next_run_at.slice(0, 16),
      last_assessment_id,
    ]);
  if (json) printJson(result);
  else
    print(
      rows.length > 0
        ? table(['Id', 'Register', 'As of', 'Every', 'Next run (UTC)', 'Last assessment'], rows)
        : 'No schedules.',
    );
}

async function upload(client: ServiceClient, file: string): Promise<string> {
  return (await import('./transfer.ts')).uploadFile(client, fileSource(file));
}

async function create(file: string, flags: ScheduleFlags): Promise<void> {
  const client = await clientFor(flags);
  const body = {
    every: flags.every,
    starts_at: flags.starts?.replace(/^\d{4}-\d\d-\d\d$/, '$&T00:00:00Z'),
    register_date: flags.registerDate,
    options: chosenOptions(flags),
    upload_id: await upload(client, file),
  };
  show(await client.call('createSchedule', { body }), flags);
}

async function replace(id: string, file: string | undefined, flags: ScheduleFlags): Promise<void> {
  const newOptions = Object.keys(flags).some((name) => !NOT_RUN_OPTIONS.includes(name));
  if (file === undefined && !newOptions && !flags.registerDate)
    throw new InputError('Give a register, options, or both');
  const client = await clientFor(flags);
  const body = {
    register_date: flags.registerDate,
    options: newOptions ? chosenOptions(flags) : undefined,
    upload_id: file === undefined ? undefined : await upload(client, file),
  };
  show(await client.call('changeSchedule', { path: { schedule_id: id }, body }), flags);
}

async function list(flags: ServiceFlags): Promise<void> {
  const client = await clientFor(flags);
  let page = await client.call('listSchedules');
  const all = [...page.items];
  while (page.next_cursor) {
    page = await client.call('listSchedules', { query: { cursor: page.next_cursor } });
    all.push(...page.items);
  }
  show(all, flags);
}

export function addScheduleCommands(program: Command): void {
  const example = 'firerisk schedule create register.csv --every month --map id=REF';
  const schedule = program
    .command('schedule')
    .description('have the service reassess a register at intervals')
    .addHelpText('after', `\nExample:\n  ${example}`);
  addRunOptions(
    serviceCommand(schedule, 'create <file>', 'upload a register, and schedule it', [example])
      .addOption(new Option('--every <period>', 'how often').choices(RECURRENCES).makeOptionMandatory())
      .option('--starts <time>', 'the first run, as 2027-02-01 or 2027-02-01T06:00:00Z (default: now)')
      .option(...REGISTER_DATE),
  ).action(create);
  serviceCommand(schedule, 'list', 'list the schedules', ['firerisk schedule list']).action(list);
  addRunOptions(
    serviceCommand(schedule, 'replace <id> [file]', 'replace the register; any option given replaces all the options', [
      'firerisk schedule replace ID register-june.csv',
    ]).option(...REGISTER_DATE),
  ).action(replace);
  serviceCommand(schedule, 'delete <id>', 'delete a schedule; its assessments stay', [
    'firerisk schedule delete ID',
  ]).action(async (id: string, flags: ServiceFlags) => {
    await (await clientFor(flags)).call('deleteSchedule', { path: { schedule_id: id } });
    if (flags.json) printJson({ id, deleted: true });
    else print(`Deleted schedule ${id}.`);
  });
}
