import { type Command, Option } from 'commander';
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
  firerisk token list
  firerisk token revoke 9f86d081884c7d65`;

async function open({
  table: name,
}: TokenFlags): Promise<typeof import('../../functions/store/tokens.ts') & { tokens: TokenTable }> {
  const { documentClient } = await import('../../functions/aws/dynamo.ts');
  return { ...(await import('../../functions/store/tokens.ts')), tokens: { client: documentClient(), name } };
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

  command('issue <agency>', 'print a new token; it cannot be shown again').action(
    async (agency: string, flags: TokenFlags) => {
      const { issueToken, tokens } = await open(flags);
      const { token, id } = await issueToken(tokens, agency);
      if (flags.json) return printJson({ id, agency, token });
      printNotice(`Token ${id} for ${agency}. Only its hash is stored, so copy it now.`);
      print(token);
    },
  );

  command('list', 'list the tokens by id').action(async (flags: TokenFlags) => {
    const { listTokens, tokens } = await open(flags);
    const listed = (await listTokens(tokens)).map(({ id, agency, created_at, revoked_at }) => ({
      id,
      agency,
      created_at,
      revoked_at,
    }));
    const rows = listed.map((token) => Object.values(token).map((value) => value ?? ''));
    if (flags.json) printJson(listed);
    else print(table(['Id', 'Agency', 'Issued', 'Revoked'], rows));
  });

  command('revoke <id>', 'revoke a token, at once').action(async (id: string, flags: TokenFlags) => {
    const { revokeToken, tokens } = await open(flags);
    if (!(await revokeToken(tokens, id))) throw new InputError('No token has that id: see "firerisk token list"');
    if (flags.json) printJson({ id, revoked: true });
    else print(`Revoked token ${id}.`);
  });
}
