import type { JSX } from 'preact';
import { useErrorBoundary } from 'preact/hooks';
import { AssessmentPage } from './assessments/assessment.tsx';
import { AssessmentsPage } from './assessments/list.tsx';
import { BuildingPage } from './building/building.tsx';
import { type Address, link, useAddress } from './common/address.ts';
import { useLoad } from './common/loading.ts';
import { Loaded, Problem } from './common/messages.tsx';
import { Page, TokenContext } from './common/page.tsx';
import { RegisterPage } from './register/register.tsx';
import { SchedulesPage } from './schedules/list.tsx';
import { SchedulePage } from './schedules/schedule.tsx';
import { call } from './service/client.ts';
import { useSession } from './service/session.ts';
import { SignIn } from './sign-in.tsx';

function View({ parts: [list, id, tab, building], query }: Address): JSX.Element {
  const [fault] = useErrorBoundary();
  if (fault) {
    return (
      <Page title="This page could not be shown">
        <Problem error={fault} retry={() => location.reload()} />
      </Page>
    );
  }
  if (list === undefined) return <AssessmentsPage />;
  if (list === 'new') return <RegisterPage query={query} />;
  if (list === 'schedules') return id ? <SchedulePage id={id} /> : <SchedulesPage />;
  if (list === 'assessments' && building) return <BuildingPage assessmentId={id} id={building} query={query} />;
  if (list === 'assessments' && id) return <AssessmentPage id={id} tab={tab} query={query} />;
  return (
    <Page title="There is no such page">
      <p>
        Check the address, or go to <a href={link([])}>the assessments</a>.
      </p>
    </Page>
  );
}

function SignedIn(): JSX.Element {
  const { parts, query } = useAddress();
  const token = useLoad(() => call('getToken'), '');
  if (!token.data) {
    return (
      <Page title="Signing in">
        <Loaded from={token} wait="Checking your token" />
      </Page>
    );
  }
  // An assessment's tabs are one view. Any other move starts afresh, so nothing of the last one lingers.
  const key = JSON.stringify([parts[0], parts[1], parts[3]]);
  return (
    <TokenContext.Provider value={token.data}>
      <View key={key} parts={parts} query={query} />
    </TokenContext.Provider>
  );
}

export function App(): JSX.Element {
  const { token, reason } = useSession();
  return token ? <SignedIn key={token} /> : <SignIn reason={reason} />;
}
