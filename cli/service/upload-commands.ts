import type { Command } from 'commander';
import { print, printJson, table } from '../terminal/print.ts';
import { allPages, clientFor, printDeleted, type ServiceFlags, serviceCommand } from './connection.ts';

export function addUploadCommands(program: Command): void {
  const uploads = program
    .command('upload')
    .description('list and delete the files that the service holds')
    .addHelpText('after', '\nExample:\n  firerisk upload list');
  serviceCommand(uploads, 'list', 'list the uploads', ['firerisk upload list']).action(async (flags: ServiceFlags) => {
    const all = await allPages(await clientFor(flags), 'listUploads');
    const rows = all.map((each) => [
      each.id,
      each.created_at.slice(0, 16),
      each.name,
      `${each.size_bytes}`,
      each.status,
    ]);
    if (flags.json) printJson(all);
    else print(rows.length > 0 ? table(['Id', 'Created (UTC)', 'Name', 'Bytes', 'Status'], rows) : 'No uploads.');
  });
  serviceCommand(uploads, 'delete <id>', 'delete an upload; its assessments stay', [
    'firerisk upload delete ID',
  ]).action(async (id: string, flags: ServiceFlags) => {
    await (await clientFor(flags)).call('deleteUpload', { path: { upload_id: id } });
    printDeleted('upload', id, flags);
  });
}
