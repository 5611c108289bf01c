import type { JSX } from 'preact';
import { counted } from '../../core/common/wording.ts';
import type { Assessment } from '../../events/assessments.ts';
import { ActionTiles } from '../buildings/action-tiles.tsx';
import { Explorer } from '../buildings/explorer.tsx';
import { go, link, type Query } from '../common/address.ts';
import { ActingButton, download } from '../common/buttons.tsx';
import { useLoad } from '../common/loading.ts';
import { Empty, Loaded } from '../common/messages.tsx';
import { Page, useCanWrite } from '../common/page.tsx';
import { when } from '../common/words.ts';
import { call } from '../service/client.ts';
import { BUILDINGS_TAB, type Report, ReportSection, Tabs, withTabLinks } from './report.tsx';
import { isActive, Outdated, Unfinished } from './status.tsx';
import { Upkeep } from './upkeep.tsx';

interface ResultsProps {
  assessment: Assessment;
  report: Report;
  tab: string;
  query: Query;
}

function Results({ assessment, report, tab, query }: ResultsProps): JSX.Element {
  const { sections } = report;
  if (tab === BUILDINGS_TAB) return <Explorer assessment={assessment} report={report} query={query} />;
  const section = sections.find(({ id }) => id === tab);
  if (!section) {
    return (
      <Empty title="These results have no such part">
        <p>Choose one of the tabs above.</p>
      </Empty>
    );
  }
  return (
    <>
      {section === sections[0] && <ActionTiles assessment={assessment} />}
      <ReportSection key={tab} markup={withTabLinks(section.html, assessment.id, report)} at={query.at} />
    </>
  );
}

function Buttons({ assessment, onChange }: { assessment: Assessment; onChange(): void }): JSX.Element {
  const { id, status, upload_id } = assessment;
  const canRepeat = useCanWrite() && upload_id !== undefined;
  const fetchBundle = async (): Promise<void> =>
    download((await call('getBundle', { path: { assessment_id: id } })).url, 'bundle.zip');
  return (
    <>
      {status === 'succeeded' && <ActingButton label="Download" look="primary" act={fetchBundle} />}
      {status === 'succeeded' && canRepeat && (
        <a class="button" href={link(['new'], { from: id })}>
          Assess again
        </a>
      )}
      <Upkeep assessment={assessment} onChange={onChange} onDelete={() => go(link([]), 'replace')} />
    </>
  );
}

export function AssessmentPage({ id, tab, query }: { id: string; tab?: string; query: Query }): JSX.Element {
  const path = { assessment_id: id };
  const found = useLoad((signal) => call('getAssessment', { path, signal }), id, isActive);
  const assessment = found.data;
  const hasResults = assessment?.status === 'succeeded';
  const report = useLoad(async (signal) => (hasResults ? call('getReport', { path, signal }) : undefined), hasResults);

  const sections = report.data?.sections ?? [];
  const tabs = assessment?.totals
    ? sections.toSpliced(1, 0, { id: BUILDINGS_TAB, label: 'Buildings', html: '' })
    : sections;
  const current = tab ?? sections[0]?.id;
  const facts = assessment && [
    assessment.totals && counted(assessment.totals.assessed, 'building'),
    when(assessment.created_at),
    assessment.what_if && 'a trial',
  ];
  return (
    <Page
      title={assessment?.name ?? 'Assessment'}
      parent={{ label: 'All assessments', href: link([]) }}
      subtitle={facts?.filter(Boolean).join(' · ')}
      buttons={assessment && <Buttons assessment={assessment} onChange={found.reload} />}
      tabs={report.data && <Tabs id={id} tabs={tabs} current={current} />}
    >
      {assessment && <Outdated assessment={assessment} />}
      <Loaded from={found} wait="Fetching the assessment">
        {(loaded) =>
          hasResults ? (
            <Loaded from={report} wait="Fetching the results">
              {(parts) => parts && <Results assessment={loaded} report={parts} tab={current} query={query} />}
            </Loaded>
          ) : (
            <Unfinished assessment={loaded} />
          )
        }
      </Loaded>
    </Page>
  );
}
