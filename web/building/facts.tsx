import type { JSX } from 'preact';
import type { BuildingInput } from '../../core/building/fields.ts';
import { counted } from '../../core/common/wording.ts';
import { facts, userText } from '../../core/report/components.ts';
import { type Content, html } from '../../core/report/html.ts';
import type { Building } from '../buildings/cells.tsx';
import { Markup } from '../common/messages.tsx';
import { fieldLabel, valueLabel } from '../common/words.ts';

const UNLISTED = ['id', 'name', 'findings', 'appliances'];

function list(heading: string, entries: [Content, Content][], none: string): Content {
  return html`<div><h3>${heading}</h3>${entries.length > 0 ? facts(entries) : html`<p class="aside">${none}</p>`}</div>`;
}

export function Facts({ building, given }: { building: Building; given?: BuildingInput }): JSX.Element {
  const { inferred, defaulted } = building;
  const [stated, worked] = [new Map(Object.entries(given ?? {})), new Map(Object.entries(building))];
  const entry = (field: string, value: unknown): [Content, Content] => [
    fieldLabel(field),
    value === undefined ? 'As in similar buildings' : userText(valueLabel(field, value)),
  ];
  const known = [...stated]
    .filter(([field]) => ![...UNLISTED, ...inferred, ...defaulted].includes(field))
    .map(([field, value]) => entry(field, value));
  const answers = Object.values(given?.findings ?? {});
  if (answers.length > 0) {
    const faults = counted(answers.filter(Boolean).length, 'fault');
    known.push([fieldLabel('findings'), `${faults} in ${counted(answers.length, 'answer')}`]);
  }
  const lists = [
    list('Given', known, 'An earlier release made this result, and did not keep the register’s values.'),
    list(
      'Worked out from those',
      inferred.map((field) => entry(field, Math.round(Number(worked.get(field))) || undefined)),
      'Nothing.',
    ),
    list(
      'Not known, so assumed',
      defaulted.map((field) => entry(field, stated.get(field))),
      'Nothing.',
    ),
  ];
  return <Markup of={lists} class="thirds" />;
}
