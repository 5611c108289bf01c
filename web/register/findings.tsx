// What a check found: the counts, the warnings, and the rows that would be left out.
import type { JSX } from 'preact';
import { counted, listed, whole } from '../../core/common/wording.ts';
import type { InputsCheck } from '../../core/pipeline/learn.ts';
import { matchingSentence, outcomeSentence } from '../../core/portfolio/learning/wording.ts';
import type { Tally } from '../../core/register/check.ts';
import type { JoinReport, Rejection } from '../../core/register/register.ts';
import { bullets, disclosure, facts, keyFigures, table, userText } from '../../core/report/components.ts';
import { type Content, html } from '../../core/report/html.ts';
import { flagLabel } from '../../core/report/portfolio/flags.ts';
import { Markup } from '../common/messages.tsx';
import { fieldLabel, withoutFlags } from '../common/words.ts';
import type { FileColumns } from './checking.ts';

const MOST_REJECTS_SHOWN = 100;
/** So few are shown without being asked for. */
const FEW = 5;

function warningsOf(warnings: string[]): Content {
  const items = warnings.map((warning) => userText(withoutFlags(warning), 1000));
  return items.length > 0 && html`<div class="warnings"><strong>Worth a look</strong>${bullets(items)}</div>`;
}

function tallyOf(title: string, tally: Tally, wording: (name: string) => string): Content {
  const body = table<Tally[number]>(
    title,
    [
      { heading: 'Cause', cell: ({ name }) => userText(wording(name), 300) },
      { heading: 'Rows', numeric: true, cell: ({ rows }) => whole(rows) },
    ],
    tally,
  );
  return tally.length > 0 && disclosure(title, body);
}

function rejectsOf({ rejects, rejected }: InputsCheck): Content {
  const body = table<Rejection>(
    rejected > MOST_REJECTS_SHOWN
      ? `The first ${MOST_REJECTS_SHOWN}. The results will list them all`
      : 'Mend these in the file, or go on without them',
    [
      { heading: 'Row', numeric: true, cell: ({ row }) => row },
      { heading: 'Identifier', cell: ({ id }) => userText(id) },
      {
        heading: 'Cell',
        cell: ({ column, value }) => column && html`${userText(value)}<small>${userText(column)}</small>`,
      },
      { heading: 'Why', cell: ({ cause }) => userText(withoutFlags(cause), 300) },
    ],
    rejects.slice(0, MOST_REJECTS_SHOWN),
  );
  return rejected > 0 && disclosure(`${counted(rejected, 'row')} cannot be assessed`, body, { open: rejected <= FEW });
}

function joinSentence({ name, rows, matched, filled, changed, mapping }: JoinReport): Content {
  const fields = Object.keys(mapping).filter((field) => field !== 'id');
  const words = new Set(fields.map((field) => fieldLabel(field.split('.')[0]).toLowerCase()));
  return html`<p><strong>${userText(name)}</strong>: ${whole(matched)} of ${counted(rows, 'row')} matched, filling
    ${counted(filled, 'blank')} and changing ${counted(changed, 'value')}. ${words.size > 0 && `It gives ${listed([...words])}.`}</p>`;
}

export function Findings({ check }: { check: InputsCheck }): JSX.Element {
  const { rows, accepted, rejected, filtered, warnings, joins = [] } = check;
  const parts = [
    keyFigures([
      { label: 'Rows in the file', value: whole(rows) },
      { label: 'Can be assessed', value: whole(accepted) },
      { label: 'Rejected', value: whole(rejected) },
      { label: 'Left out', value: whole(filtered), detail: filtered > 0 && 'filtered, or not homes' },
    ]),
    joins.map(joinSentence),
    warningsOf(warnings),
    rejectsOf(check),
    tallyOf('Why rows are left out', check.filter_causes, withoutFlags),
    tallyOf('Rows that will be assessed with a caution', check.flags, flagLabel),
  ];
  return <Markup of={parts} />;
}

/** `isNeeded` unfolds them, where the user must choose among them. */
export function UnreadColumns({
  columns,
  isNeeded,
}: Pick<FileColumns, 'columns'> & { isNeeded: boolean }): JSX.Element {
  const body = facts(columns.map(({ name, samples }) => [userText(name), userText(samples.join(' · '), 120)]));
  const title = isNeeded
    ? 'The columns, and their first values'
    : `${counted(columns.length, 'column is', 'columns are')} not read`;
  return <Markup of={columns.length > 0 && disclosure(title, body, { open: isNeeded })} />;
}

export function LogFindings({ learning }: Required<Pick<InputsCheck, 'learning'>>): JSX.Element {
  return (
    <Markup
      of={[html`<p>${matchingSentence(learning)} ${outcomeSentence(learning)}</p>`, warningsOf(learning.warnings)]}
    />
  );
}
