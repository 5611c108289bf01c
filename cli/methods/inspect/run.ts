import { stringify } from 'yaml';
import { InputError } from '../../../core/common/errors.ts';
import { AnswerSheet } from '../../../core/models/inspection/answer-sheet.ts';
import { checklistCsv, readChecklist, readInspectionDocument } from '../../../core/models/inspection/checklist.ts';
import { type Finding, findingsOf } from '../../../core/models/inspection/findings.ts';
import { type Inspection, inspect } from '../../../core/models/inspection/inspect.ts';
import { inspectionNet } from '../../../core/models/inspection/net.ts';
import { readDocument, writeOutputs } from '../../files/disk.ts';
import { readSettings } from '../../files/settings-file.ts';
import { print, printJson, printNotice } from '../../terminal/print.ts';
import { askOpenQuestions } from './ask.ts';
import { describeInspection } from './describe.ts';

export interface InspectOptions {
  findings?: string[];
  othersClear?: boolean;
  ask?: boolean;
  threshold?: number;
  afdd?: boolean;
  settings?: string;
  out?: string;
  print?: 'checklist' | 'net';
  json?: boolean;
}

async function readAnswers(file: string, sheet: AnswerSheet): Promise<void> {
  if (/\.(json|ya?ml)$/i.test(file)) return readInspectionDocument(readDocument(file), file, sheet);
  const { readTableFile } = await import('../../files/table-file.ts');
  readChecklist(await readTableFile(file), file, sheet);
}

function recordListed(lists: string[], sheet: AnswerSheet): void {
  const items = lists.flatMap((list) => list.split(/[,;]/)).map((item) => item.trim());
  // A label has spaces in it, and spaces may also part one place from the next.
  const names = items.flatMap((item) => (sheet.knows(item) ? [item] : item.split(/\s+/)));
  for (const name of names) if (!/^(none)?$/i.test(name)) sheet.record(name, true, '--findings');
}

async function gatherAnswers(
  findings: Finding[],
  file: string | undefined,
  options: InspectOptions,
): Promise<Inspection> {
  const sheet = new AnswerSheet(findings);
  if (file !== undefined) await readAnswers(file, sheet);
  recordListed(options.findings ?? [], sheet);
  if (options.othersClear) sheet.clearOthers();
  const hasAnswers = file !== undefined || options.findings !== undefined || options.othersClear;
  if (options.ask || (!hasAnswers && process.stdin.isTTY)) await askOpenQuestions(findings, sheet, !options.afdd);
  else if (!hasAnswers) throw new InputError('Give a file of answers, --findings p01,p32 or --ask.');
  const inspection = sheet.inspection();
  return options.afdd ? { ...inspection, afdd: true } : inspection;
}

export async function runInspect(file: string | undefined, options: InspectOptions): Promise<void> {
  const settings = readSettings(options.settings);
  if (options.threshold !== undefined) settings.parameters.inspection_threshold = options.threshold;
  const net = inspectionNet(settings);
  const findings = findingsOf(net);
  if (options.print) {
    const text = options.print === 'net' ? stringify(net, { lineWidth: 0 }) : checklistCsv(findings);
    return print(text.replaceAll('\r\n', '\n').trimEnd());
  }

  const inspection = await gatherAnswers(findings, file, options);
  const result = inspect(inspection, settings);
  if (options.json) printJson(result);
  else print(...describeInspection(result, settings.electrical.link_to_ignition));
  if (options.out === undefined) return;

  const { drawChain } = await import('../../../core/report/methods/inspection.ts');
  writeOutputs(options.out, {
    'chain.svg': drawChain(result),
    'answers.csv': checklistCsv(findings, inspection),
    'inspection.json': `${JSON.stringify({ format_version: 1, ...result }, null, 2)}\n`,
  });
  printNotice(`Wrote chain.svg, answers.csv and inspection.json in ${options.out}`);
}
