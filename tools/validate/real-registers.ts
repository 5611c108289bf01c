import { join } from 'node:path';
import type { RunFlags } from '../../cli/portfolio/run-options.ts';

export interface RealRegister {
  name: string;
  file: string;
  flags: RunFlags;
  /** Counted from the file. */
  rows: number;
  homes?: number;
  dwellings?: number;
}

export const TORONTO: RealRegister = {
  name: 'Toronto',
  file: 'portfolios/toronto-apartment-building-registration.csv',
  flags: {
    map: [
      ['id', 'RSN'],
      ['storeys', 'CONFIRMED_STOREYS'],
      ['dwellings', 'CONFIRMED_UNITS'],
      ['sprinklers', 'SPRINKLER_SYSTEM'],
      ['warning', 'FIRE_ALARM'],
    ],
  },
  rows: 3597,
  homes: 3597,
  dwellings: 325_770,
};

export const NEW_YORK: RealRegister = {
  name: 'New York',
  file: 'incidents/new-york/register.csv',
  flags: {
    map: [
      ['id', 'ucbbl'],
      ['dwellings', 'unitsres'],
    ],
  },
  rows: 46_113,
};

export const REAL_REGISTERS: RealRegister[] = [
  TORONTO,
  NEW_YORK,
  {
    name: 'Singapore',
    file: 'portfolios/singapore-hdb-property-information.csv',
    flags: { map: [['id', 'blk_no+street']] },
    rows: 12_826,
    homes: 10_453,
    dwellings: 1_131_394,
  },
  {
    name: 'Seattle',
    file: 'portfolios/seattle-2016-building-energy-benchmarking.csv',
    flags: {
      map: [['floor_area_m2', 'PropertyGFABuilding(s)']],
      where: [['BuildingType', 'Multifamily*']],
      areaUnit: 'ft2',
    },
    rows: 3376,
    homes: 1708,
  },
];

export function registerPath(referenceFolder: string, { file }: RealRegister): string {
  return join(referenceFolder, file);
}
