import type { Command } from 'commander';
import { InputError } from '../../core/common/errors.ts';
import { whole } from '../../core/common/wording.ts';
import type { InputsCheck } from '../../core/pipeline/learn.ts';
import type { Tally } from '../../core/register/check.ts';
import {
  addIntakeOptions,
  describeLayout,
  fileSource,
  type IntakeFlags,
  otherInputsFrom,
} from '../files/register-file.ts';
import { print, printJson, table } from '../terminal/print.ts';
import { describeLearning } from './learning-text.ts';
import { runOptionsFrom } from './run-options.ts';

const REJECTS_PRINTED = 20;
const EXAMPLE = `
Examples:
  firerisk check examples/registers/housing.csv
  firerisk check register.xlsx --map dwellings=UNITS --where "Type=Multifamily*"`;

interface CheckFlags extends IntakeFlags {
  settings?: string;
  json?: boolean;
}

function tallyTable(heading: string, tally: Tally): string[] {
  return tally.length === 0
    ? []
    : [
        '',
        table(
          [heading, 'Rows'],
          tally.map(({ name, rows }) => [name, whole(rows)]),
        ),
      ];
}

export function describeCheck(check: InputsCheck): string[] {
  const rejects = check.rejects
    .slice(0, REJECTS_PRINTED)
    .map(({ row, id, column, value, cause }) => [String(row), id, column, value, cause]);
  const more = check.rejected > rejects.length ? [`and ${whole(check.rejected - rejects.length)} more`] : [];
  return [
    ...describeLayout(check),
    '',
    `${whole(check.rows)} rows: ${whole(check.accepted)} can be assessed, ${whole(check.rejected)} rejected, ${whole(check.filtered)} filtered out.`,
    ...(rejects.length > 0 ? ['', table(['Rejected row', 'Id', 'Column', 'Value', 'Cause'], rejects), ...more] : []),
    ...tallyTable('Filtered out', check.filter_causes),
    ...tallyTable('Inferred from other fields', check.inferred),
    ...tallyTable('Defaulted', check.defaulted),
    ...tallyTable('Flags', check.flags),
    ...describeLearning(check.learning),
  ];
}

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('show how a register would be read, with its rejects and inferences, without assessing it')
    .argument('<file>', 'the register: a spreadsheet, CSV, JSON or GIS file');
  addIntakeOptions(command)
    .option('--settings <file>', 'settings, as YAML or JSON')
    .option('--json', 'print the result as JSON')
    .addHelpText('after', EXAMPLE)
    .action(async (file: string, flags: CheckFlags) => {
      const { checkInputs } = await import('../../core/pipeline/learn.ts');
      const check = await checkInputs(fileSource(file), runOptionsFrom(flags), otherInputsFrom(flags));
      if (flags.json) printJson(check);
      else print(...describeCheck(check));
      if (check.accepted === 0) throw new InputError(`${file}: no row can be assessed`);
    });
}
