// All that touches the map library.
import * as Leaflet from 'leaflet';
import { clamp } from '../../core/common/numbers.ts';
import { ACTIONS, VERDICTS } from '../../core/parameters/vocabulary.ts';
import { ACTION_COLOURS, VERDICT_COLOURS } from '../../core/report/colours.ts';
import type { MapCell } from '../../events/views.ts';

interface Listeners {
  /** The user has moved the map. `within` is its view, as the API takes it. */
  onMove(within: string): void;
  onChoose(cell: MapCell | undefined): void;
}

const CLOSEST_ZOOM = 19;
const CLOSEST_FIT = 16;
/** Where a dot holds more than this, dots are sized by what they hold. */
const MERGED_FROM = 20;
const RADII_PX = { most_urgent: 6.5, usual: 4.5, merged: 3 };

/** From 0, the most urgent. */
function urgencyOf({ most_urgent_action: action, worst_verdict: verdict }: MapCell): number {
  return action ? ACTIONS.indexOf(action) : VERDICTS.toReversed().indexOf(verdict);
}

function boundsOf(within: string): Leaflet.LatLngTuple[] {
  const [south, west, north, east] = within.split(',').map(Number);
  return Number.isNaN(south + west + north + east)
    ? []
    : [
        [south, west],
        [north, east],
      ];
}

export class MapDrawing {
  readonly #map: Leaflet.Map;
  readonly #dots = Leaflet.layerGroup();
  readonly #ring = Leaflet.circleMarker([0, 0], {
    radius: 13,
    color: '#14283f',
    weight: 3,
    fill: false,
    interactive: false,
  });
  readonly #listeners: Listeners;
  /** Only the user's own moves narrow the table: not a fit, nor a window that is resized. */
  #isHandled = false;

  constructor(frame: HTMLElement, listeners: Listeners) {
    this.#listeners = listeners;
    this.#map = Leaflet.map(frame, {
      renderer: Leaflet.canvas({ tolerance: 6 }),
      attributionControl: false,
      scrollWheelZoom: false,
      zoomSnap: 0.25,
      minZoom: 1,
      maxZoom: CLOSEST_ZOOM,
    }).setView([0, 0], 1);
    if (BUILT_IN.baseMap)
      Leaflet.tileLayer(BUILT_IN.baseMap.url, { maxZoom: CLOSEST_ZOOM, opacity: 0.7 }).addTo(this.#map);
    Leaflet.control.scale({ imperial: false }).addTo(this.#map);
    this.#dots.addTo(this.#map);
    for (const name of ['pointerdown', 'keydown', 'wheel']) {
      frame.addEventListener(
        name,
        () => {
          this.#isHandled = true;
        },
        { capture: true, passive: true },
      );
    }
    // Until the map is chosen, the wheel scrolls the page past it.
    frame.addEventListener('focusin', () => this.#map.scrollWheelZoom.enable());
    frame.addEventListener('focusout', () => this.#map.scrollWheelZoom.disable());
    this.#map.on({
      resize: () => {
        this.#isHandled = false;
      },
      click: () => listeners.onChoose(undefined),
      moveend: () => this.#isHandled && listeners.onMove(this.#view()),
    });
  }

  #view(): string {
    const view = this.#map.getBounds();
    const edges = [view.getSouth(), view.getWest(), view.getNorth(), view.getEast()];
    return edges.map((degrees) => clamp(degrees, -180, 180).toFixed(5)).join();
  }

  /** The most urgent are drawn last, and larger, so that nothing hides them and colour is not all that marks them. */
  draw(cells: MapCell[]): void {
    const most = Math.max(2, ...cells.map(({ buildings }) => buildings));
    this.#dots.clearLayers();
    for (const cell of cells.toSorted((one, other) => urgencyOf(other) - urgencyOf(one))) {
      const { latitude, longitude, buildings, most_urgent_action: action, worst_verdict } = cell;
      const least = urgencyOf(cell) === 0 ? RADII_PX.most_urgent : RADII_PX.usual;
      Leaflet.circleMarker([latitude, longitude], {
        radius: most > MERGED_FROM ? least - 2 + RADII_PX.merged * Math.sqrt(buildings / most) : least,
        fillColor: action ? ACTION_COLOURS[action] : VERDICT_COLOURS[worst_verdict],
        fillOpacity: 0.9,
        color: '#fff',
        weight: 0.6,
        bubblingMouseEvents: false,
      })
        .on('click', () => this.#listeners.onChoose(cell))
        .addTo(this.#dots);
    }
  }

  /** Shows the view that an address names, or else all the cells. */
  fit(within: string | undefined, cells: MapCell[]): void {
    if (within === this.#view()) return;
    const corners = within ? boundsOf(within) : cells.flatMap((cell) => boundsOf(cell.within));
    if (corners.length === 0) return;
    this.#isHandled = false;
    const framing = within
      ? { padding: Leaflet.point(-2, -2) }
      : { padding: Leaflet.point(16, 16), maxZoom: CLOSEST_FIT };
    this.#map.fitBounds(corners, { ...framing, animate: false });
  }

  zoomTo({ within }: MapCell): void {
    this.#isHandled = true;
    this.#map.fitBounds(boundsOf(within), { padding: [30, 30], maxZoom: CLOSEST_ZOOM - 1 });
  }

  ring({ latitude, longitude }: { latitude?: number; longitude?: number } = {}): void {
    this.#ring.remove();
    if (latitude !== undefined && longitude !== undefined) this.#ring.setLatLng([latitude, longitude]).addTo(this.#map);
  }

  remove(): void {
    this.#isHandled = false;
    this.#map.remove();
  }
}
