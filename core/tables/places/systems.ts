import proj4 from 'proj4';
import definitions from 'proj4-list';

/** A centimetre or so, and the same on every machine. */
const DEGREE_DECIMALS = 7;
/** Esri's own numbers for the web's Mercator, and for New York's Long Island grid. */
const ESRI_CODES: Record<string, string> = { 102100: '3857', 102113: '3857', 900913: '3857', 102718: '2263' };
const GRS80_RADIUS_M = 6_378_137;

export interface System {
  name: string;
  isProjected: boolean;
  /** The datum is an old one, and its shift from WGS 84, which can be some hundred metres, is not known. */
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

/** From a code such as EPSG:27700, well-known text, PROJJSON or a PROJ string. Undefined for one that is not known. */
export function findSystem(given: string): System | undefined {
  const text = given.trim();
  if (text.length > 100_000) return undefined;
  const code = codeIn(text.length > 200 ? `]${text.slice(-200)}` : text);
  try {
    const from = new proj4.Proj(definitionOf(code) ?? (text.startsWith('{') ? JSON.parse(text) : text));
    const converter = proj4(from, proj4.WGS84);
    const { datum } = Object(from);
    return {
      name: code ? `EPSG:${code}` : ((/"name":"([^"]*)"/.exec(text) ?? /"([^"]*)"/.exec(text))?.[1] ?? text),
      isProjected: !from.names.includes('longlat'),
      lacksShift: Math.abs(datum.a - GRS80_RADIUS_M) > 3 && !datum.datum_params?.some(Boolean),
      toDegrees(x, y) {
        try {
          const [longitude, latitude] = converter
            .forward([x, y])
            .map((value) => Number(value.toFixed(DEGREE_DECIMALS)));
          return Math.abs(longitude) <= 180 && Math.abs(latitude) <= 90 ? [longitude, latitude] : undefined;
        } catch {
          return undefined;
        }
      },
    };
  } catch {
    return undefined;
  }
}
