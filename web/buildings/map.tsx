import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { counted, whole } from '../../core/common/wording.ts';
import type { MapCell } from '../../events/views.ts';
import type { Query } from '../common/address.ts';
import { useLoad } from '../common/loading.ts';
import { Loaded, Problem } from '../common/messages.tsx';
import { call } from '../service/client.ts';
import { Advice, type Building, Name } from './cells.tsx';
import { ask } from './filters.tsx';
import { MapDrawing } from './map-drawing.ts';

interface MapProps {
  assessmentId: string;
  filters: Query;
  /** The table's row under the pointer. */
  pointed?: Building;
}

const MOST_AT_A_DOT = 3;

function AtDot({ assessmentId, filters, cell, onZoom }: MapProps & { cell: MapCell; onZoom(): void }): JSX.Element {
  const query = { ...filters, within: cell.within, order: 'action', limit: `${MOST_AT_A_DOT}` };
  const found = useLoad(
    (signal) => call('listBuildings', { path: { assessment_id: assessmentId }, query, signal }),
    query,
  );
  return (
    <div class="at-dot" aria-live="polite">
      <Loaded from={found} wait="Finding what is here">
        {({ items, total }) => (
          <>
            {items.map((building) => (
              <div key={building.id} class="entry">
                <div>
                  <Name building={building} assessmentId={assessmentId} />
                </div>
                <Advice of={building} />
              </div>
            ))}
            {total > items.length && (
              <button type="button" class="button small" onClick={onZoom}>
                Zoom to all {whole(total)}
              </button>
            )}
          </>
        )}
      </Loaded>
    </div>
  );
}

function Drawn({ cells, busy, ...props }: MapProps & { cells: MapCell[]; busy: boolean }): JSX.Element {
  const { filters, pointed } = props;
  const frame = useRef<HTMLElement>(null);
  const drawing = useRef<MapDrawing>();
  const [chosen, choose] = useState<MapCell>();
  useEffect(() => {
    const onMove = (within: string): void => ask({ within }, location.hash.includes('within=') ? 'replace' : 'push');
    drawing.current = new MapDrawing(frame.current as HTMLElement, { onMove, onChoose: choose });
    return () => drawing.current?.remove();
  }, []);
  useEffect(() => {
    choose(undefined);
    drawing.current?.draw(cells);
  }, [cells]);
  useEffect(() => {
    if (!busy) drawing.current?.fit(filters.within, cells);
  }, [cells, busy]);
  useEffect(() => drawing.current?.ring(pointed ?? chosen), [pointed, chosen]);
  return (
    <div class="map-frame">
      <section ref={frame} class="map" aria-label="Map of the buildings. Arrow keys move it, and plus and minus zoom" />
      {chosen && <AtDot {...props} key={chosen.within} cell={chosen} onZoom={() => drawing.current?.zoomTo(chosen)} />}
    </div>
  );
}

export function BuildingsMap(props: MapProps): JSX.Element {
  const { assessmentId, filters } = props;
  const found = useLoad(
    (signal) => call('getMap', { path: { assessment_id: assessmentId }, query: filters, signal }),
    filters,
  );
  // Once there is a map it stays, though a filter may empty it.
  const hasPlaces = useRef(false);
  hasPlaces.current ||= Boolean(found.data?.cells.length || filters.within);
  if (!found.data) {
    return (
      <div class="beside">
        <Loaded from={found} wait="Drawing the map" />
      </div>
    );
  }
  const { cells, unplaced } = found.data;
  if (!hasPlaces.current)
    return <p class="aside no-map">{unplaced > 0 && 'There is no map, as these buildings have no coordinates.'}</p>;
  return (
    <div class="beside">
      <Problem error={found.error} retry={found.reload} />
      <Drawn {...props} cells={cells} busy={found.busy} />
      <p class="aside">
        Move or zoom the map to narrow the table, or choose a dot.{' '}
        {cells.some(({ buildings }) => buildings > 1) && 'Neighbours share a dot, in the colour of the most urgent. '}
        {unplaced > 0 && `${counted(unplaced, 'building has', 'buildings have')} no coordinates. `}
        {BUILT_IN.baseMap?.credit}
      </p>
    </div>
  );
}
