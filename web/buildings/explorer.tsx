// The table and the map, which answer the same question.
import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Assessment } from '../../events/assessments.ts';
import type { Report } from '../assessments/report.tsx';
import { link, type Query } from '../common/address.ts';
import { writeKept } from '../common/kept.ts';
import { useLoad } from '../common/loading.ts';
import { Empty, Loaded } from '../common/messages.tsx';
import { call } from '../service/client.ts';
import { ActionTiles } from './action-tiles.tsx';
import type { Building } from './cells.tsx';
import { FILTERS, Filters } from './filters.tsx';
import { BuildingsMap } from './map.tsx';
import { BuildingsTable, countOf, cursorsIn, PAGE_ROWS, Paging } from './table.tsx';

interface ExplorerProps {
  assessment: Assessment;
  report: Report;
  query: Query;
}

/** Past a limit, the service can list by risk alone. */
function canOrder({ totals }: Assessment): boolean {
  const { indexed_rows, improvised_index_buildings } = BUILT_IN.limits;
  return (totals?.rows ?? 0) <= (totals?.actions ? indexed_rows : improvised_index_buildings);
}

export function Explorer({ assessment, report, query }: ExplorerProps): JSX.Element {
  const { id } = assessment;
  const [pointed, setPointed] = useState<Building>();
  const filters = Object.fromEntries(FILTERS.map((name) => [name, query[name]]));
  const order = query.order ?? (canOrder(assessment) ? 'action' : undefined);
  const asked = {
    ...filters,
    order,
    direction: query.direction,
    limit: `${PAGE_ROWS}`,
    cursor: cursorsIn(query).at(-1),
  };
  const found = useLoad(
    (signal) => call('listBuildings', { path: { assessment_id: id }, query: asked, signal }),
    asked,
  );
  useEffect(() => void writeKept(`list ${id}`, 'tab', query), [query]);
  const showAll = FILTERS.some((name) => query[name]) && (
    <a href={link(['assessments', id, 'buildings'], { order: query.order })}>Show all buildings</a>
  );
  return (
    <>
      <ActionTiles assessment={assessment} query={query} />
      <Filters groups={report.groups} query={query} order={order ?? 'erl'} />
      <div class={query.search ? 'explorer searching' : 'explorer'}>
        {canOrder(assessment) && <BuildingsMap assessmentId={id} filters={filters} pointed={pointed} />}
        <div class="listing" aria-busy={found.busy}>
          <p class="count">
            <span role="status">
              {found.data && (found.busy ? 'Finding the buildings…' : countOf(found.data, query))}
            </span>
            {showAll}
          </p>
          <Loaded from={found} wait="Finding the buildings">
            {(page) =>
              page.total === 0 ? (
                <Empty title="No building matches">
                  <p>Try fewer words or filters{query.within && ', or move the map'}.</p>
                </Empty>
              ) : (
                <>
                  <BuildingsTable
                    assessmentId={id}
                    found={page}
                    query={query}
                    order={order ?? 'erl'}
                    onPoint={setPointed}
                  />
                  <Paging next={page.next_cursor} query={query} busy={found.busy} />
                  <p class="aside">
                    Risk is one resident’s chance of dying in a fire in a year. Small differences in rank mean little.{' '}
                    {report.ranking_caution}
                  </p>
                </>
              )
            }
          </Loaded>
        </div>
      </div>
    </>
  );
}
