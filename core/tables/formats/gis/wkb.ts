import { wkbToGeojson } from 'hyparquet/src/wkb.js';
import { geometryAsText } from '../../cells/coordinates.ts';

export const UNREAD_GEOMETRY = '#GEOMETRY THAT CANNOT BE READ';

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The centre of a geometry in well-known binary. One that is damaged, or has curves, costs only its cell. */
export function wkbAsText(bytes: Uint8Array | undefined): string {
  if (!bytes?.length) return '';
  try {
    return geometryAsText({ ...wkbToGeojson({ view: viewOf(bytes), offset: 0 }) }) ?? '';
  } catch {
    return UNREAD_GEOMETRY;
  }
}
