import proj4 from 'proj4';
import definitions from 'proj4-list';

/** A centimetre or so, and the same on every machine. */
const DEGREE_DECIMALS = 7;
/** Esri's own numbers for the web's Mercator, and for New York's Long Island grid. */
const ESRI_CODES: Record<string, string> = { 102100: '3857', 102113: '3857', 900913: '3857', 102718: '2263' };
const LONGEST_DEFINITION = 100_000;
const GRS80_RADIUS_M = 6_378_137;
/** How far from a grid's origin two definitions are compared. */
const PROBE_M = 50_000;
/** About 1 m, and about 30 m. */
const SAME_GRID_RADIANS = 1.5e-7;
const SAME_PLACE_DEGREES = 3e-4;

type Projection = InstanceType<typeof proj4.Proj>;
type Point = { x: number; y: number };

export interface System {
  name: string;
  isProjected: boolean;
  /** Degrees already, within a metre or two of WGS 84's. */
  isPlain: boolean;
  /** The datum's shift from WGS 84, which can be some hundred metres, is not known. */
  lacksShift: boolean;
  /** Undefined for a point that is nowhere on the globe. */
  toDegrees(x: number, y: number): [longitude: number, latitude: number] | undefined;
}

/** The EPSG code of a name, a URN, a URL, or the outermost system in well-known text or PROJJSON. */
function codeIn(text: string): string | undefined {
  if (/^[\w:./]*CRS:?84$/i.test(text)) return '4326';
  const code =
    /^(?:[\w:./#-]*?(?:EPSG|ESRI|SRID)(?:[\w:./#]*[:/#]|[ =]*))? *(\d{4,6})$/i.exec(text)?.[1] ??
    /(?:AUTHORITY|ID)\["EPSG", *"?(\d+)"?\]\s*\]$/.exec(text)?.[1] ??
    /"id":\{"authority":"EPSG","code":"?(\d+)"?\}\}$/.exec(text)?.[1];
  return code && (ESRI_CODES[code] ?? code);
}

function definitionOf(code: string | undefined): string | undefined {
  // Australia's grids of 2020 are newer than the list.
  const zone = Number(code) - 7800;
  if (zone >= 46 && zone <= 59) return `+proj=utm +zone=${zone} +south +ellps=GRS80 +units=m`;
  return zone === 44 ? '+proj=longlat +ellps=GRS80' : definitions[`EPSG:${code}`]?.[1];
}

function parsed(definition: string): Projection | undefined {
  try {
    return new proj4.Proj(definition.startsWith('{') ? JSON.parse(definition) : definition);
  } catch {
    return undefined;
  }
}

function isNear(one: Point | null, other: Point | null, within: number): boolean {
  return one !== null && other !== null && Math.hypot(one.x - other.x, one.y - other.y) < within;
}

function isShifted(projection: Projection): boolean {
  return Object(projection).datum.datum_params?.some(Boolean) ?? false;
}

function hasOldDatum(projection: Projection): boolean {
  return Math.abs(Object(projection).a - GRS80_RADIUS_M) > 3;
}

/** A .prj gives neither a code nor its datum's shift from WGS 84. The listed systems with the very same grid do. */
function listedTwins(own: Projection): Projection[] {
  const { x0 = 0, y0 = 0, a, to_meter: unit = 1 } = Object(own);
  const probe = { x: x0 + PROBE_M, y: y0 + PROBE_M };
  return Object.values(definitions)
    .filter(([, text]) => Math.abs(Number(/x_0=(\S+)/.exec(text)?.[1] ?? x0) - x0) < 1 && !text.includes('longlat'))
    .flatMap(([, text]) => parsed(text) ?? [])
    .filter((other) => Math.abs(Object(other).a - a) < 0.1 && Math.abs((Object(other).to_meter ?? 1) - unit) < 1e-9)
    .filter((other) => isNear(own.inverse({ ...probe }), other.inverse({ ...probe }), SAME_GRID_RADIANS))
    .filter((other) => isShifted(other) || !hasOldDatum(own));
}

function agree(twins: Projection[]): boolean {
  const { x0 = 0, y0 = 0, to_meter: unit = 1 } = Object(twins[0]);
  const places = twins.map((twin) =>
    proj4(twin, proj4.WGS84).forward({ x: (x0 + PROBE_M) / unit, y: (y0 + PROBE_M) / unit }),
  );
  return places.every((place) => isNear(place, places[0], SAME_PLACE_DEGREES));
}

function systemOf(text: string): System | undefined {
  const code = codeIn(text.length > 200 ? `]${text.slice(-200)}` : text);
  const own = parsed(definitionOf(code) ?? text);
  if (!own) return undefined;
  const isBarePrj =
    code === undefined &&
    text.startsWith('PROJCS') &&
    !/TOWGS84|DATUM\["(D_)?(WGS|ETRS|North_American_1983|NAD_1983)/.test(text);
  const twins = isBarePrj ? listedTwins(own) : [];
  const isSettled = agree(twins);
  const from = (isSettled && twins[0]) || own;
  const isProjected = !from.names.includes('longlat');
  const converter = proj4(from, proj4.WGS84);
  return {
    name: code ? `EPSG:${code}` : ((/"name":"([^"]*)"/.exec(text) ?? /"([^"]*)"/.exec(text))?.[1] ?? text),
    isProjected,
    isPlain: !isProjected && !hasOldDatum(from) && !isShifted(from),
    lacksShift: (hasOldDatum(from) || !isSettled) && !isShifted(from),
    toDegrees(x, y) {
      try {
        const [longitude, latitude] = converter.forward([x, y]).map((value) => Number(value.toFixed(DEGREE_DECIMALS)));
        return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90 ? [longitude, latitude] : undefined;
      } catch {
        return undefined;
      }
    },
  };
}

/** The files of one archive mostly share a system, and searching the list for it is slow. */
let last: { text: string; system: System | undefined } | undefined;

/** From a code such as EPSG:27700, well-known text, PROJJSON or a PROJ string. Undefined for one that is not known. */
export function findSystem(text: string): System | undefined {
  try {
    if (last?.text !== text)
      last = { text, system: text.length > LONGEST_DEFINITION ? undefined : systemOf(text.trim()) };
    return last.system;
  } catch {
    // proj4 finds some faults in a definition only when it is used.
    return undefined;
  }
}
