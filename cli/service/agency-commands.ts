import { type Command, Option } from 'commander';
import { validate } from '../../core/common/validate.ts';
import { agencyName } from '../../events/names.ts';
import { print, printJson, printNotice } from '../terminal/print.ts';

interface EraseFlags {
  tokensTable: string;
  recordsTable: string;
  buildingsTable: string;
  bucket: string;
  yes?: boolean;
  json?: boolean;
}

const STORES = [
  ['--tokens-table <name>', 'TokensTable', 'FIRERISK_TOKENS_TABLE'],
  ['--records-table <name>', 'RecordsTable', 'FIRERISK_RECORDS_TABLE'],
  ['--buildings-table <name>', 'BuildingsTable', 'FIRERISK_BUILDINGS_TABLE'],
  ['--bucket <name>', 'DataBucket', 'FIRERISK_BUCKET'],
];

const HELP = `
This uses your own AWS credentials and region, and needs no token.

Examples:
  firerisk agency erase city-of-toronto
  firerisk agency erase city-of-toronto --yes`;

async function erase(name: string, { yes = false, json, ...names }: EraseFlags): Promise<void> {
  const agency = validate(agencyName, name, 'agency');
  const { documentClient } = await import('../../functions/aws/dynamo.ts');
  const { s3Client } = await import('../../functions/aws/s3.ts');
  const { eraseAgency } = await import('../../functions/store/agencies.ts');
  const { SDK_TRANSPORT } = await import('./network.ts');
  const stores = { ...names, dynamo: documentClient(SDK_TRANSPORT), s3: s3Client(SDK_TRANSPORT) };
  const found = await eraseAgency(stores, agency, yes);
  if (yes && found.jobs_in_flight > 0) printNotice('warning: jobs were in flight. Run this again in 15 minutes.');
  if (json) return printJson({ agency, erased: yes, ...found });
  const all = `${found.tokens} tokens, ${found.records} records, ${found.buildings} building results and ${found.objects} objects`;
  print(yes ? `Erased ${agency}: ${all}.` : `${agency} has ${all}. Add --yes to erase them.`);
}

export function addAgencyCommands(program: Command): void {
  const command = program
    .command('agency')
    .description('erase an agency, as the operator')
    .addHelpText('afterAll', HELP)
    .command('erase <agency>')
    .description('remove its tokens, and all that the service holds for it');
  for (const [flag, output, variable] of STORES) {
    command.addOption(new Option(flag, `the stack's ${output} output`).env(variable).makeOptionMandatory());
  }
  command.option('--yes', 'erase; without it, only count').option('--json', 'print JSON').action(erase);
}
