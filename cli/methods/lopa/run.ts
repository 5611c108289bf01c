import { InputError } from '../../../core/common/errors.ts';
import { analyseLopa } from '../../../core/models/lopa/analyse.ts';
import type { LopaInput } from '../../../core/models/lopa/model.ts';
import { readDocument, writeOutputs } from '../../files/disk.ts';
import { readSettings } from '../../files/settings-file.ts';
import { print, printJson, printNotice } from '../../terminal/print.ts';
import { describeLopa } from './describe.ts';

export interface LopaOptions {
  target?: string;
  settings?: string;
  out?: string;
  json?: boolean;
}

function targetFrom(text: string): LopaInput['target'] {
  return Number.isNaN(Number(text)) ? { action: text } : { frequency_per_year: Number(text) };
}

export async function runLopa(file: string, options: LopaOptions): Promise<void> {
  const document = readDocument(file);
  if (typeof document !== 'object' || document === null || Array.isArray(document)) {
    throw new InputError(`${file}: expected YAML or JSON with a severity, scenarios and layers`);
  }
  const { action_matrix } = readSettings(options.settings).electrical;
  const input = { action_matrix, ...(document as LopaInput) };
  if (options.target !== undefined) input.target = targetFrom(options.target);
  const result = analyseLopa(input, file);
  if (options.json) printJson(result);
  else print(...describeLopa(result));
  if (options.out === undefined) return;

  const { drawActionMatrix } = await import('../../../core/report/methods/lopa.ts');
  writeOutputs(options.out, {
    'action-matrix.svg': drawActionMatrix(result),
    'lopa.json': `${JSON.stringify({ format_version: 1, ...result }, null, 2)}\n`,
  });
  printNotice(`Wrote action-matrix.svg and lopa.json in ${options.out}`);
}
