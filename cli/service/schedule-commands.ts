import { type Command, Option } from 'commander';
import { RECURRENCES } from '../../events/recurrences.ts';
import { addRunOptions } from '../portfolio/run-options.ts';
import { collect } from '../terminal/arguments.ts';
import { showAssessment } from './assessment-commands.ts';
import type { ServiceClient } from './client.ts';
import { clientFor, printDeleted, type ServiceFlags, serviceCommand } from './connection.ts';
import { changeSchedule, createSchedule, listSchedules, replaceSchedule, showSchedule } from './schedules.ts';

interface Caller {
  client: ServiceClient;
  path: { schedule_id: string };
}

const REGISTER_DATE = [
  '--register-date <day>',
  'the day that the register describes, as 2027-01-31 (default: today)',
] as const;

export function addScheduleCommands(program: Command): void {
  const example = 'firerisk schedule create register.csv --every month --map id=REF';
  const schedule = program
    .command('schedule')
    .description('have the service reassess a register at intervals')
    .addHelpText('after', `\nExample:\n  ${example}`);
  addRunOptions(
    serviceCommand(schedule, 'create <file>', 'upload a register, check it, and schedule it', [example])
      .addOption(new Option('--every <period>', 'how often').choices(RECURRENCES).makeOptionMandatory())
      .option('--starts <time>', 'the first run, as 2027-02-01 or 2027-02-01T06:00:00Z (default: now)')
      .option(...REGISTER_DATE),
  ).action(createSchedule);
  serviceCommand(schedule, 'list', 'list the schedules', ['firerisk schedule list']).action(listSchedules);
  addRunOptions(
    serviceCommand(schedule, 'change <id> [file]', 'change the register or some options, and keep the rest', [
      'firerisk schedule change ID --seed 2',
      'firerisk schedule change ID --join cladding-june.csv --unset budget --unset map.id',
    ])
      .option(...REGISTER_DATE)
      .option('--unset <option>', 'drop an option, named as "schedule show" names it (repeatable)', collect),
  ).action(changeSchedule);
  addRunOptions(
    serviceCommand(schedule, 'replace <id> [file]', 'replace the register; any option given replaces all the options', [
      'firerisk schedule replace ID register-june.csv',
    ]).option(...REGISTER_DATE),
  ).action(replaceSchedule);

  const onOne = (
    verb: string,
    description: string,
    act: (call: Caller, flags: ServiceFlags) => Promise<void>,
  ): void => {
    serviceCommand(schedule, `${verb} <id>`, description, [`firerisk schedule ${verb} ID`]).action(
      async (id: string, flags: ServiceFlags) =>
        act({ client: await clientFor(flags), path: { schedule_id: id } }, flags),
    );
  };
  onOne('show', 'show a schedule, with its options and its last run', async ({ client, path }, flags) =>
    showSchedule(await client.call('getSchedule', { path }), flags),
  );
  for (const [verb, description, paused] of [
    ['pause', 'skip its runs until it is resumed', true],
    ['resume', 'let it run again, from its next time', false],
  ] as const) {
    onOne(verb, description, async ({ client, path }, flags) =>
      showSchedule(await client.call('changeSchedule', { path, body: { paused } }), flags),
    );
  }
  onOne('run', 'run it now', async ({ client, path }, flags) =>
    showAssessment(await client.call('runSchedule', { path }), flags),
  );
  onOne('delete', 'delete a schedule; its assessments stay', async ({ client, path }, flags) => {
    await client.call('deleteSchedule', { path });
    printDeleted('schedule', path.schedule_id, flags);
  });
}
