import { expect, test } from 'vitest';
import { findSystem } from '../../../core/tables/places/systems.ts';
import { read } from '../register/support.ts';
import { tableOf } from './support.ts';

const LEEDS = { longitude: expect.closeTo(-1.5491, 4), latitude: expect.closeTo(53.7997, 4) };
const GRID = { crs: 'EPSG:27700' };
const [EAST, NORTH] = [429796, 433805];
const feature = { type: 'Feature', properties: { flats: 4 }, geometry: { type: 'Point', coordinates: [EAST, NORTH] } };

test.each<[string, string, object]>([
  ['eastings and northings', `flats,Northing,Easting\n4,${NORTH},${EAST}`, GRID],
  [
    'numbers as text, in a code fence',
    `\`\`\`json\n${JSON.stringify({ crs: { properties: { code: 27700 } }, features: [feature] }, (_, value) => (typeof value === 'number' ? String(value) : value))}\n\`\`\``,
    {},
  ],
  ['a heading over both', `flats,Position,\n,Easting,Northing\n4,${EAST},${NORTH}`, GRID],
  ['decimal commas', `flats;X_COORD;Y_COORD\n4;${EAST},2;${NORTH},1`, GRID],
  ['marks for thousands', `flats,x,y\n4,"${EAST.toLocaleString('en')}","${NORTH.toLocaleString('en')}"`, GRID],
  ['metres under the names of degrees', `flats,lon,lat\n4,${EAST},${NORTH}`, GRID],
  ['mapped columns', `flats,a,b\n4,${EAST},${NORTH}`, { ...GRID, map: { longitude: 'a', latitude: '#3' } }],
  ['a mapped pair', `flats,at\n4,"${EAST}, ${NORTH}"`, { ...GRID, map: { coordinates: 'at' } }],
  ['degrees beside the grid', 'flats,x,y,lon,lat\n4,400000,400000,-1.5491,53.7997', GRID],
  ['text that names its system', `flats,geom\n4,SRID=27700;POINT(${EAST} ${NORTH})`, {}],
  [
    'a system after the features',
    JSON.stringify({ features: [feature], crs: { properties: { name: 'urn:ogc:def:crs:EPSG::27700' } } }),
    {},
  ],
  [
    'ArcGIS',
    JSON.stringify({
      spatialReference: { wkid: 27700 },
      features: [{ attributes: { flats: 4 }, geometry: { x: EAST, y: NORTH } }],
    }),
    {},
  ],
])('%s', async (_, text, options) => {
  expect((await read(text, options)).buildings).toMatchObject([LEEDS]);
});

test('0 0 stays no place, and is not the origin of the grid', async () => {
  const { cells } = await tableOf(`flats,x,y\n4,${EAST},${NORTH}\n5,0,0`, GRID);
  expect(cells[1]).toEqual(['5', '0', '0']);
});

test('an unknown system stops the run if the user gave it, and warns if the file did', async () => {
  await expect(read('flats\n4', { crs: 'EPSG:99999' })).rejects.toThrow('--crs "EPSG:99999" is not known');
  const { warnings } = await tableOf(
    JSON.stringify({ crs: { properties: { name: 'EPSG:99999' } }, features: [feature] }),
  );
  expect(warnings).toEqual([expect.stringContaining('a system that is not known, "EPSG:99999"')]);
});

// The grid coordinates are GDAL 3.6's, by gdaltransform, and the tolerance is about 5 m.
test.each([
  [2056, 2683186.3, 1247156.7, 8.54, 47.37],
  [2154, 652301.6, 6861302.7, 2.35, 48.85],
  [2263, 989791.5, 212522.5, -73.98, 40.75],
  [3414, 29856.5, 31372.9, 103.85, 1.3],
  [7855, 320398.6, 5814414.9, 144.96, -37.8],
  [25832, 565590.9, 5933912.2, 9.99, 53.55],
  [28992, 121819.4, 487013.8, 4.9, 52.37],
])('EPSG:%i agrees with GDAL', (code, x, y, longitude, latitude) => {
  expect(findSystem(`EPSG:${code}`).toDegrees(x, y)).toEqual([
    expect.closeTo(longitude, 4),
    expect.closeTo(latitude, 4),
  ]);
});

test("a .prj, which has no code, gets its datum's shift, or says that two datums share its grid", () => {
  const belgian = `PROJCS["Belge_Lambert_1972",GEOGCS["GCS_Belge_1972",DATUM["D_Belge_1972",SPHEROID["International_1924",6378388.0,297.0]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Lambert_Conformal_Conic"],PARAMETER["False_Easting",150000.013],PARAMETER["False_Northing",5400088.438],PARAMETER["Central_Meridian",4.36748666666667],PARAMETER["Standard_Parallel_1",51.1666672333333],PARAMETER["Standard_Parallel_2",49.8333339],PARAMETER["Latitude_Of_Origin",90.0],UNIT["Meter",1.0]]`;
  const greek = `PROJCS["Greek_Grid",GEOGCS["GCS_GGRS_1987",DATUM["D_GGRS_1987",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",24.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]`;
  expect(findSystem(belgian).toDegrees(148679.4, 171066.8)).toEqual([
    expect.closeTo(4.35, 4),
    expect.closeTo(50.85, 4),
  ]);
  expect([belgian, greek].map((prj) => findSystem(prj).lacksShift)).toEqual([false, true]);
});
