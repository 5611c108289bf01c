import { type Command, InvalidArgumentError, Option } from 'commander';
import { z } from 'zod';
import { InputError } from '../../core/common/errors.ts';
import type { TokenTable } from '../../functions/store/tokens.ts';
import { print, printJson, printNotice, table } from '../terminal/print.ts';

interface TokenFlags {
  table: string;
  json?: boolean;
}

const HELP = `
These commands use your own AWS credentials and region, and need no token.

Examples:
  firerisk token issue city-of-toronto --table TOKENS_TABLE
  firerisk token issue city-of-toronto --read-only --expires 2027-12-31
  firerisk token list
  firerisk token revoke 9f86d081884c7d65`;

function expiry(text: string): string {
  const moment = z.iso.date().safeParse(text).success ? `${text}T23:59:59.999Z` : text;
  if (!z.iso.datetime({ offset: true }).safeParse(moment).success) {
    throw new InvalidArgumentError('Write it as 2027-12-31 or 2027-12-31T17:00:00Z.');
  }
  if (Date.parse(moment) <= Date.now()) throw new InvalidArgumentError('That time has passed.');
  return new Date(moment).toISOString();
}

async function open({
  table: name,
}: TokenFlags): Promise<typeof import('../../functions/store/tokens.ts') & { tokens: TokenTable }> {
  const { documentClient } = await import('../../functions/aws/dynamo.ts');
  const { SDK_TRANSPORT } = await import('./network.ts');
  return {
    ...(await import('../../functions/store/tokens.ts')),
    tokens: { client: documentClient(SDK_TRANSPORT), name },
  };
}

export function addTokenCommands(program: Command): void {
  const parent = program
    .command('token')
    .description("issue, list and revoke agencies' tokens, as the operator")
    .addHelpText('afterAll', HELP);
  const command = (name: string, description: string): Command =>
    parent
      .command(name)
      .description(description)
      .addOption(
        new Option('--table <name>', "the stack's TokensTable output")
          .env('FIRERISK_TOKENS_TABLE')
          .makeOptionMandatory(),
      )
      .option('--json', 'print JSON');

  command('issue <agency>', 'print a new token; it cannot be shown again')
    .option('--read-only', 'it can read, and change nothing')
    .option('--expires <time>', 'its last day in UTC, as 2027-12-31, or a moment, as 2027-12-31T17:00:00Z', expiry)
    .action(async (agency: string, flags: TokenFlags & { readOnly?: boolean; expires?: string }) => {
      const { issueToken, tokens } = await open(flags);
      const rights = { read_only: flags.readOnly ?? false, expires_at: flags.expires };
      const { token, id } = await issueToken(tokens, agency, rights);
      if (flags.json) return printJson({ id, agency, token, ...rights });
      printNotice(`Token ${id} for ${agency}. Only its hash is stored, so copy it now.`);
      print(token);
    });

  command('list', 'list the tokens by id').action(async (flags: TokenFlags) => {
    const { listTokens, tokens } = await open(flags);
    const listed = (await listTokens(tokens)).map(({ id, agency, created_at, revoked_at, read_only, expires_at }) => ({
      id,
      agency,
      created_at,
      revoked_at,
      read_only,
      expires_at,
    }));
    const rows = listed.map((token) => Object.values(token).map((value) => (value === true ? 'yes' : value || '')));
    if (flags.json) printJson(listed);
    else print(table(['Id', 'Agency', 'Issued', 'Revoked', 'Read-only', 'Expires'], rows));
  });

  command('revoke <id>', 'revoke a token, at once').action(async (id: string, flags: TokenFlags) => {
    const { revokeToken, tokens } = await open(flags);
    if (!(await revokeToken(tokens, id))) throw new InputError('No token has that id: see "firerisk token list"');
    if (flags.json) printJson({ id, revoked: true });
    else print(`Revoked token ${id}.`);
  });
}
