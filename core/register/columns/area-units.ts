// A column that gives each row's unit of area, as the Open Exposure Data format's FloorAreaUnit does.
import { areaUnitIn, M2_PER_FT2 } from '../../tables/cells/units.ts';
import { isUnknown, squash } from '../../tables/cells/values.ts';
import { type Cell, remembering, textOf } from '../../tables/records.ts';
import type { Profile } from './profile.ts';

const OF_AREA =
  /^(floorarea|grossfloorarea|area|gfa|gia|size|flachen?|surface)(units?|uom|unitofmeasure|einheit|unite)$|^(unitofarea|面積単位|面积单位)$/;
const OF_ANYTHING = /^(units?|uom|unitofmeasure(ment)?|einheit|unite|unidad|eenheid|単位|单位|단위)$/;
const OED_CODES = new Map([
  ['11', 'ft2'],
  ['12', 'm2'],
]);

export function namesUnit(column: string): boolean {
  return OF_AREA.test(squash(column)) || OF_ANYTHING.test(squash(column));
}

/** Its place, or -1. A bare "unit" counts only if units of area are what it holds. */
export function unitColumn(header: string[], { columns }: Profile): number {
  return header.findIndex((name, place) => {
    const texts = (namesUnit(name) && columns[place]?.cells.map(String)) || [];
    const holdsUnits = texts.filter((text) => /^\D+2?$/.test(text) && areaUnitIn(text)).length * 2 > texts.length;
    return holdsUnits || (texts.length > 0 && OF_AREA.test(squash(name)));
  });
}

/** An area with its row's unit after it, which a cell's reader honours or else refuses. `scale` is the column's. */
export function areaWithUnit(areaPlace: number, unitPlace: number, scale: number): (cells: Cell[]) => Cell {
  const unitOf = remembering((cell) => {
    const text = textOf(cell);
    return isUnknown(text)
      ? ''
      : (OED_CODES.get(text) ?? areaUnitIn(text) ?? (/\d/.test(text) ? `in unit ${text}` : text));
  });
  return (cells) => {
    const [area, unit] = [cells[areaPlace] ?? '', unitOf(cells[unitPlace] ?? '')];
    if (typeof area === 'number' && (unit === 'm2' || unit === 'ft2')) {
      return (area * (unit === 'm2' ? 1 : M2_PER_FT2)) / scale;
    }
    const text = textOf(area);
    return unit !== '' && /^[^\p{L}]*[1-9][^\p{L}]*$/u.test(text.slice(0, 100)) ? `${text} ${unit}` : text;
  };
}
