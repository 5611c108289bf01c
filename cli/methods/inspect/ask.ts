import { createInterface } from 'node:readline';
import type { AnswerSheet } from '../../../core/models/inspection/answer-sheet.ts';
import { AFDD_QUESTION } from '../../../core/models/inspection/checklist.ts';
import type { Finding } from '../../../core/models/inspection/findings.ts';
import { isUnknown, parseYesNo } from '../../../core/tables/cells/values.ts';
import { plain, printNotice } from '../../terminal/print.ts';

const HOW_TO_ANSWER = 'Answer y or n. Enter alone skips a question, b goes back, and q finishes early.';

/** Asks on standard error, as standard output is for the result. When the input ends, the answers so far count. */
export async function askOpenQuestions(findings: Finding[], sheet: AnswerSheet, asksAfdd: boolean): Promise<void> {
  const known = sheet.inspection();
  const open: Pick<Finding, 'place' | 'question'>[] = findings.filter(
    ({ place }) => !Object.hasOwn(known.findings, place),
  );
  if (asksAfdd && known.afdd === undefined) open.push({ place: 'afdd', question: AFDD_QUESTION });
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  // Left to readline, Ctrl-C would look like the end of the input and print a result.
  terminal.on('SIGINT', () => process.kill(process.pid, 'SIGINT'));
  let isClosed = false;
  terminal.on('close', () => {
    isClosed = true;
  });
  const lines = terminal[Symbol.asyncIterator]();
  const replies: string[] = [];

  printNotice(HOW_TO_ANSWER);
  while (replies.length < open.length) {
    const { place, question } = open[replies.length];
    terminal.setPrompt(plain(`${replies.length + 1}/${open.length} ${question} (${place}) `));
    // Piped input can end while lines are still waiting to be read.
    if (!isClosed) terminal.prompt();
    const line = await lines.next();
    if (line.done || /^q(uit)?$/i.test(line.value.trim())) break;
    if (/^b(ack)?$/i.test(line.value.trim())) replies.pop();
    else if (parseYesNo(line.value) !== undefined || isUnknown(line.value)) replies.push(line.value);
    else printNotice(HOW_TO_ANSWER);
  }
  terminal.close();
  printNotice('');
  for (const [index, reply] of replies.entries()) sheet.record(open[index].place, reply, 'terminal');
}
