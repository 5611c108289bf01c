// From a file to a started assessment or a schedule.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { amend, link, type Query } from '../common/address.ts';
import { type Loading, useLoad } from '../common/loading.ts';
import { Empty, Loaded, Problem, Wait } from '../common/messages.tsx';
import { Page, useCanWrite } from '../common/page.tsx';
import { columnsOf, type Reading, readDraft } from './checking.ts';
import { changeOptions, type Draft, draftIn, inheritedBy } from './draft.ts';
import { Files } from './files.tsx';
import { Findings, LogFindings, UnreadColumns } from './findings.tsx';
import { Mapping } from './mapping.tsx';
import { LogOptions, RegisterOptions } from './options.tsx';
import { Start, StartChoices } from './start.tsx';

const MAIN_FIELDS = ['id', 'name', 'storeys', 'dwellings', 'floor_area_m2', 'year_built', 'sprinklers'];
const LOG_FIELDS = ['date', 'id', 'address', 'place', 'latitude', 'longitude', 'coordinates'];

/** The drop-downs show the columns, so the message need not list them. */
const brief = (fault: string): string => fault.replace(/ Looked for .*?languages\.| The columns are .*$/gs, '');

function Log({ draft: { log = '', options }, reading }: { draft: Draft; reading?: Reading }): JSX.Element {
  const query = { holds: 'incidents', sheet: options.incident_sheet };
  const found = useLoad((signal) => columnsOf(log, query, signal), [log, query]);
  const learning = reading?.check?.learning;
  return (
    <>
      <h3>The log of past fires</h3>
      {learning && <LogFindings learning={learning} />}
      <Loaded from={found} wait="Reading the log’s columns">
        {(file) => (
          <>
            <Mapping
              label="The log’s fields"
              files={[file]}
              fields={LOG_FIELDS}
              always={LOG_FIELDS.slice(0, 3)}
              chosen={options.incident_map ?? {}}
              found={learning?.mapping}
              onChange={(incident_map) => changeOptions({ incident_map })}
            />
            <LogOptions options={options} columns={file.columns} />
          </>
        )}
      </Loaded>
    </>
  );
}

function HowItIsRead({ draft, reading }: { draft: Draft; reading: Loading<Reading> }): JSX.Element {
  const { register = '', joins, options } = draft;
  const { sheet, encoding } = options;
  const found = useLoad(
    (signal) =>
      Promise.all([columnsOf(register, { sheet, encoding }, signal), ...joins.map((id) => columnsOf(id, {}, signal))]),
    [register, joins, sheet, encoding],
  );
  const { check, fault } = reading.data ?? {};
  const unread = [check, ...(check?.joins ?? [])].flatMap((file) => file?.unused_columns ?? []);
  const named = [...(fault ?? '').matchAll(/--map (\w+)=/g)]
    .map(([, field]) => field)
    .filter((field) => field in BUILT_IN.fields);
  return (
    <>
      <div aria-busy={reading.busy} class="listing">
        <Loaded from={reading} wait="Reading every row. A large file takes a minute or two">
          {() => (check ? <Findings check={check} /> : <Problem error={fault && brief(fault)} />)}
        </Loaded>
      </div>
      {(reading.data || reading.error !== undefined) && (
        <Loaded from={found} wait="Reading the columns">
          {([own, ...joined]) => (
            <>
              <h3>Which column holds what</h3>
              <p class="aside">
                Each building needs its homes or its floor area. Every other field sharpens the answer.
              </p>
              <Mapping
                label="The register’s fields"
                files={[{ ...own, columns: check?.columns ?? own.columns }, ...joined]}
                fields={[...Object.keys(BUILT_IN.fields), 'coordinates']}
                always={MAIN_FIELDS}
                wanted={named}
                chosen={options.map ?? {}}
                found={check && Object.assign({}, ...(check.joins ?? []).map(({ mapping }) => mapping), check.mapping)}
                preview={check?.preview}
                hintOf={(field) => BUILT_IN.fields[field]?.description}
                onChange={(map) => changeOptions({ map })}
              />
              <UnreadColumns
                columns={[own, ...joined]
                  .flatMap(({ columns }) => columns)
                  .filter(({ name }) => !check || unread.includes(name))}
                isNeeded={!check}
              />
              {Object.keys(options.map ?? {}).length > 0 && (
                <button type="button" class="button small" onClick={() => changeOptions({ map: undefined })}>
                  Undo my choices of columns
                </button>
              )}
              <RegisterOptions options={options} columns={check?.columns ?? own.columns} />
              {draft.log && <Log draft={draft} reading={reading.data} />}
            </>
          )}
        </Loaded>
      )}
      {reading.busy && reading.data && (
        <div class="toast">
          <Wait>Reading the file again</Wait>
        </div>
      )}
    </>
  );
}

function LaterSteps({ draft, query, isSending }: { draft: Draft; query: Query; isSending: boolean }): JSX.Element {
  const reading = useLoad((signal) => readDraft(draft, signal), draft);
  const accepted = reading.error ? 0 : (reading.data?.check?.accepted ?? 0);
  const obstacles = [
    isSending && 'A file is still being sent.',
    reading.busy && 'The register is being read.',
    accepted === 0 && 'No building can be assessed yet: see step 2.',
  ];
  return (
    <>
      <section>
        <h2>2. Check how it was read</h2>
        <HowItIsRead draft={draft} reading={reading} />
      </section>
      <section>
        <h2>3. {draft.schedule ? 'Save' : 'Start'}</h2>
        {!draft.schedule && <StartChoices query={query} />}
        <Start query={query} accepted={accepted} obstacle={obstacles.find((text) => text !== false)} />
      </section>
    </>
  );
}

function Inheriting({ query }: { query: Query }): JSX.Element {
  const found = useLoad(async (signal) => amend(await inheritedBy(draftIn(query), signal), 'replace'), query);
  return <Loaded from={found} wait="Fetching the earlier files and choices" />;
}

function Steps({ query }: { query: Query }): JSX.Element {
  const draft = draftIn(query);
  const [sending, setSending] = useState(0);
  return (
    <>
      <section>
        <h2>1. Bring your files</h2>
        <Files draft={draft} onBusy={(change) => setSending((count) => count + change)} />
      </section>
      {draft.register && <LaterSteps key={draft.register} draft={draft} query={query} isSending={sending > 0} />}
    </>
  );
}

export function RegisterPage({ query }: { query: Query }): JSX.Element {
  const steps =
    (query.from || query.schedule) && !query.options ? <Inheriting query={query} /> : <Steps query={query} />;
  const title = query.schedule ? 'Change a schedule’s files' : `${query.every ? 'Schedule' : 'Assess'} a register`;
  return (
    <Page title={title} parent={{ label: 'All assessments', href: link([]) }}>
      {useCanWrite() ? (
        steps
      ) : (
        <Empty title="Your token can only read">
          <p>Ask whoever runs this service for one that can start assessments.</p>
        </Empty>
      )}
    </Page>
  );
}
