import jStat from 'jstat';
import { randomStream } from '../../../../core/methods/uncertainty/random.ts';
import { learn, matchLog } from '../../../../core/portfolio/learning/learn.ts';
import { learnedAt } from '../../../../core/portfolio/learning/learned-rows.ts';
import { isoDate } from '../../../../core/portfolio/learning/log/dates.ts';
import { FATE_NAMES } from '../../../../core/portfolio/learning/matching/fates.ts';
import { incidentOptions } from '../../../../core/portfolio/learning/options.ts';
import { gatherStock } from '../../../../core/portfolio/learning/stock.ts';
import { runOptions } from '../../../../core/portfolio/options.ts';
import { openRegister } from '../../../../core/register/open.ts';
import { bytesSource } from '../../../../core/tables/source.ts';

const options = runOptions.parse({});
export const { parameters } = options.settings;
const FIRST_DAY = Date.UTC(2015, 0, 1) / 86_400_000;

export async function stockOf(csv: string) {
  const register = await openRegister(bytesSource('register.csv', Buffer.from(csv)), options, options.settings);
  return { ...(await gatherStock(register.rows, options.settings)), idColumn: register.layout.mapping.id };
}

export async function match(stock, log: string | Uint8Array, given = {}) {
  const source = bytesSource('log.csv', Buffer.from(log));
  const matched = await matchLog(source, incidentOptions.parse(given), stock, stock.idColumn, parameters);
  /** Each incident's building, or else its fate. */
  const outcomes = [...matched.fates].map((fate, at) =>
    FATE_NAMES[fate].startsWith('by_') ? stock.ids[matched.buildings[at]] : FATE_NAMES[fate],
  );
  return { ...matched, outcomes };
}

export async function learnFrom(stock, log: string, cover: 'some' | 'all' = 'some') {
  const { learning, rows } = learn(stock, await match(stock, log), cover, parameters);
  return { learning, rows: stock.ids.map((_, at) => learnedAt(rows, at)) };
}

/** Buildings over a square of 12 km, in 36 wards. */
export async function city(size: number) {
  const random = randomStream('city', size);
  const buildings = Array.from({ length: size }, (_, at) => {
    const [north, east] = [random(), random()];
    const dwellings = Math.round(6 * 25 ** random());
    const storeys = Math.round(2 + Math.sqrt(dwellings) * random());
    const ward = `W${Math.floor(6 * north)}${Math.floor(6 * east)}`;
    return { id: `B${at}`, dwellings, storeys, year: 1900 + Math.floor(110 * random()), north, east, ward };
  });
  const lines = buildings.map(({ id, dwellings, storeys, year, north, east, ward }) =>
    [id, dwellings, storeys, year, ward, (50 + 0.108 * north).toFixed(5), (1 + 0.168 * east).toFixed(5)].join(','),
  );
  const csv = `id,dwellings,storeys,year_built,neighbourhood,latitude,longitude\n${lines.join('\n')}\n`;
  return { buildings, csv, stock: await stockOf(csv) };
}

/** About `fires` over ten years. `factorOf` takes a building, its place, and the share of the time that has passed. */
export function simulatedLog(
  { buildings, stock },
  fires: number,
  seed: number,
  factorOf = (_building, _at, _time) => 1,
) {
  const random = randomStream('log', seed);
  const scale = fires / stock.published.reduce((total, each) => total + each);
  const lines = ['building_id,date'];
  for (const [at, building] of buildings.entries()) {
    for (const start of [0, 0.5]) {
      const rate = scale * stock.published[at] * factorOf(building, at, start);
      const wait = () => -Math.log(random()) / rate;
      for (let time = start + wait(); time < start + 0.5; time += wait()) {
        lines.push(`${building.id},${isoDate(FIRST_DAY + Math.floor(3652 * time))}`);
      }
    }
  }
  return `${lines.join('\n')}\n`;
}

/** Gamma factors with a mean of 1. */
export function gammaFactors(count: number, shape: number, seed: number) {
  const random = randomStream('gamma', seed);
  return Array.from({ length: count }, () => jStat.gamma.inv(random(), shape, 1 / shape));
}
