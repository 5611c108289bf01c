import type { JSX } from 'preact';
import type { BuildingInput } from '../../core/building/fields.ts';
import { oneIn, percent, roughly } from '../../core/common/wording.ts';
import { verdictBadge } from '../../core/report/components.ts';
import { Html, html } from '../../core/report/html.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { Advice, type Building } from '../buildings/cells.tsx';
import { amend, asParameter, currentAddress, objectIn, type Query } from '../common/address.ts';
import { useLoad } from '../common/loading.ts';
import { Loaded, Markup } from '../common/messages.tsx';
import { refusalOfChanges } from '../common/words.ts';
import { call } from '../service/client.ts';
import { Answers } from './answers.tsx';
import { FieldSwitch, Segments, type Value } from './switches.tsx';

const MAIN_FIELDS = [
  'sprinklers',
  'wall',
  'stairs',
  'stair_protection',
  'detection',
  'warning',
  'door_closers',
  'hazard_at_exit',
];
/** These name or place a building, or come from a fire engineer's own model. */
const NOT_SWITCHED = /^(id|name|use|address|neighbourhood|latitude|longitude|aset_.*)$/;
/** Results keep six digits. */
const SAME = 1e-4;

interface WhatIfProps {
  path: { assessment_id: string; building_id: string };
  building: Building;
  reasons: ResponseOf<'getReasons'>;
  query: Query;
}

function change(edit: (changes: BuildingInput) => BuildingInput): void {
  const { findings = {}, ...fields } = edit(objectIn(currentAddress().query.changes));
  amend({ changes: asParameter({ ...fields, findings: asParameter(findings) && findings }) }, 'replace');
}

function movement(before: number, after: number): string {
  if (Math.abs(after / before - 1) < SAME) return 'No change';
  if (after > 2 * before) return `${roughly(after / before)} times the risk`;
  return `${percent(Math.abs(after - before), before)} ${after < before ? 'lower' : 'higher'}`;
}

function Outcome({ before, after, isChanged }: ResponseOf<'getWhatIf'> & { isChanged: boolean }): JSX.Element {
  const detail = isChanged ? movement(before.erl, after.erl) : 'Change a fact to move it';
  return (
    <>
      <div>
        <small>Yearly risk to a resident</small>
        <strong>{oneIn(after.erl)}</strong>
        <small class={isChanged ? 'moved' : undefined}>{detail}</small>
        {isChanged && <small>It was {oneIn(before.erl)}</small>}
      </div>
      <div class="judged">
        <Markup of={verdictBadge(after.verdict)} />
        <Advice of={after} />
      </div>
    </>
  );
}

function Trial({ path, building, reasons: { given = {}, checklist }, query }: WhatIfProps): JSX.Element {
  const changes = objectIn<BuildingInput>(query.changes);
  const asked = { changes: asParameter(changes) };
  const found = useLoad(
    (signal) =>
      call('getWhatIf', { path, query: asked, signal }).catch((error) => {
        throw new Error(refusalOfChanges(error.message));
      }),
    asked,
  );
  const switchFor = (field: string): JSX.Element => (
    <FieldSwitch
      key={field}
      field={field}
      // A run's own default is no answer, so that choosing the same value confirms it.
      given={building.defaulted.includes(field) ? undefined : (given[field as keyof BuildingInput] as Value)}
      changed={changes[field as keyof BuildingInput] as Value}
      onChange={(value) => change((last) => ({ ...last, [field]: value }))}
    />
  );
  const all = Object.keys(BUILT_IN.fields).filter((field) => !NOT_SWITCHED.test(field));
  const main = [...new Set([...building.questions, ...MAIN_FIELDS])].filter((field) => all.includes(field));
  const { data } = found;
  return (
    <div class="what-if">
      <div>
        <div class="switches">{main.map(switchFor)}</div>
        <details>
          <summary>Electrical checklist</summary>
          <div class="checklist">
            {checklist.map(({ place, question }) => (
              <Segments
                key={place}
                label={question}
                given={given.findings?.[place]}
                changed={changes.findings?.[place]}
                onChange={(found) =>
                  change((last) => ({ ...last, findings: { ...last.findings, [place]: found as boolean } }))
                }
              />
            ))}
          </div>
        </details>
        <details>
          <summary>Every other fact</summary>
          <div class="switches">{all.filter((field) => !main.includes(field)).map(switchFor)}</div>
        </details>
      </div>
      <div class="beside">
        <div class="outcome" aria-live="polite" aria-busy={found.busy}>
          <Loaded from={found} wait="Working out the risk">
            {(result) => <Outcome {...result} isChanged={asked.changes !== undefined} />}
          </Loaded>
        </div>
        {data && !found.error && <Markup of={html`<figure>${new Html(data.plot)}</figure>`} />}
        {data && Math.abs(data.before.erl / building.erl - 1) > SAME && (
          <p class="aside">The model has been updated since this assessment. Both figures here are from the new one.</p>
        )}
        <Answers path={path} changes={changes} isSound={!found.error} onReset={() => change(() => ({}))} />
      </div>
    </div>
  );
}

export function WhatIf(props: WhatIfProps): JSX.Element {
  if (!props.reasons.given) {
    return <p>An earlier release made this result, and kept too little for a what-if. Assess the register again.</p>;
  }
  return (
    <>
      <p>Try out works, or enter what you find on a visit. The assessment itself stays as it is.</p>
      <Trial {...props} />
    </>
  );
}
