import { type Command, Option } from 'commander';
import type { ResponseOf } from '../../events/routes.ts';
import { print, printJson } from '../terminal/print.ts';
import type { ServiceClient } from './client.ts';

export interface ServiceFlags {
  url?: string;
  json?: boolean;
}

/** A subcommand that calls the service. The token is never an option, which would leave it in the shell's history. */
export function serviceCommand(parent: Command, name: string, description: string, examples: string[]): Command {
  return parent
    .command(name)
    .description(description)
    .addOption(new Option('--url <url>', "the service's address").env('FIRERISK_URL'))
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      ['', 'The token comes from FIRERISK_TOKEN.', '', 'Examples:', ...examples.map((line) => `  ${line}`)].join('\n'),
    );
}

export async function clientFor({ url }: ServiceFlags): Promise<ServiceClient> {
  return (await import('./client.ts')).connect(url);
}

export async function allPages<Name extends 'listSchedules' | 'listUploads'>(
  client: ServiceClient,
  name: Name,
  cursor?: string,
): Promise<ResponseOf<Name>['items']> {
  const { items, next_cursor } = await client.call(name, { query: cursor ? { cursor } : undefined });
  return (
    next_cursor ? [...items, ...(await allPages(client, name, next_cursor))] : items
  ) as ResponseOf<Name>['items'];
}

export function printDeleted(noun: string, id: string, { json }: ServiceFlags): void {
  if (json) printJson({ id, deleted: true });
  else print(`Deleted ${noun} ${id}.`);
}
