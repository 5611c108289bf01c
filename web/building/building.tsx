import type { JSX } from 'preact';
import { counted, howOften, oneIn, percent, roughly, upperFirst, whole } from '../../core/common/wording.ts';
import { ROUTE_LABELS, ROUTES, type Route } from '../../core/parameters/vocabulary.ts';
import { bar, type Column, keyFigures, table, verdictBadge } from '../../core/report/components.ts';
import { type Content, Html } from '../../core/report/html.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { Outdated } from '../assessments/status.tsx';
import { Advice, type Building, detailOf, titleOf } from '../buildings/cells.tsx';
import { link, type Query } from '../common/address.ts';
import { readKept } from '../common/kept.ts';
import { useLoad } from '../common/loading.ts';
import { Loaded, Markup } from '../common/messages.tsx';
import { Page } from '../common/page.tsx';
import { call } from '../service/client.ts';
import { Facts } from './facts.tsx';
import { History } from './history.tsx';
import { WhatIf } from './what-if.tsx';

interface Found {
  assessment: ResponseOf<'getAssessment'>;
  building: Building;
  reasons: ResponseOf<'getReasons'>;
}

async function load(path: Record<string, string>, signal: AbortSignal): Promise<Found> {
  const [assessment, building, reasons] = await Promise.all([
    call('getAssessment', { path, signal }),
    call('getBuilding', { path, signal }),
    call('getReasons', { path, signal }),
  ]);
  return { assessment, building, reasons };
}

function Standing({ assessment, building, reasons: { place } }: Found): JSX.Element {
  const figures = keyFigures([
    { label: 'Yearly risk to a resident', value: oneIn(building.erl), detail: verdictBadge(building.verdict) },
    ...(place
      ? [
          {
            label: 'Rank',
            value: whole(place.rank),
            detail: `of ${counted(assessment.totals?.assessed ?? 0, 'building')}${place.shared_by > 1 ? `, tied with ${counted(place.shared_by - 1, 'other')}` : ''}`,
          },
        ]
      : []),
    {
      label: 'Deaths a year',
      value: roughly(building.deaths_per_year),
      detail: `A death ${howOften(building.deaths_per_year)}`,
    },
    {
      label: 'Fires a year',
      value: roughly(building.fires_per_year),
      detail: upperFirst(howOften(building.fires_per_year)),
    },
  ]);
  return (
    <>
      <div class="advice">
        <Advice of={building} />
      </div>
      <Markup of={figures} />
    </>
  );
}

/** Results of release 0.1.0 have no routes. */
function routesTable({ routes, deaths_per_year }: Building): Content {
  const share = (route: Route): number => routes[route].deaths_per_year / deaths_per_year;
  const columns: Column<Route>[] = [
    { heading: 'Route', cell: (route) => ROUTE_LABELS[route] },
    { heading: 'Share of the deaths', cell: (route) => bar(share(route), percent(share(route))) },
    { heading: 'Such a fire comes', cell: (route) => upperFirst(howOften(routes[route].events_per_year)) },
  ];
  return routes && table('How a fire would kill', columns, [...ROUTES]);
}

function jumpTo(id: string): void {
  const heading = document.getElementById(id);
  heading?.focus({ preventScroll: true });
  heading?.scrollIntoView();
}

interface BuildingProps {
  assessmentId: string;
  id: string;
  query: Query;
}

export function BuildingPage({ assessmentId, id, query }: BuildingProps): JSX.Element {
  const path = { assessment_id: assessmentId, building_id: id };
  const found = useLoad((signal) => load(path, signal), path);
  const lastList = readKept<Query>(`list ${assessmentId}`, 'tab');
  const { assessment, building } = found.data ?? {};
  const size = building && [
    counted(building.storeys, 'storey'),
    counted(building.dwellings, 'home'),
    detailOf(building),
  ];
  return (
    <Page
      title={building ? titleOf(building) : `Building ${id}`}
      parent={{
        label: assessment?.name ?? 'All buildings',
        href: link(['assessments', assessmentId, 'buildings'], lastList),
      }}
      subtitle={size && <bdi>{size.filter(Boolean).join(' · ')}</bdi>}
      buttons={
        building && (
          <button type="button" class="button primary" onClick={() => jumpTo('what-if')}>
            Try a what-if
          </button>
        )
      }
    >
      {assessment && <Outdated assessment={assessment} />}
      <Loaded from={found} wait="Fetching the building">
        {(loaded) => (
          <>
            <Standing {...loaded} />
            <section>
              <h2>Why it ranks here</h2>
              <Markup of={[new Html(loaded.reasons.html), routesTable(loaded.building)]} class="reasons" />
            </section>
            <section>
              <h2 id="what-if" tabIndex={-1}>
                What if
              </h2>
              <WhatIf path={path} building={loaded.building} reasons={loaded.reasons} query={query} />
            </section>
            <section>
              <h2>What was given, and what was guessed</h2>
              <Facts building={loaded.building} given={loaded.reasons.given} />
            </section>
            <section>
              <h2>History</h2>
              <History id={id} assessmentId={assessmentId} />
            </section>
          </>
        )}
      </Loaded>
    </Page>
  );
}
