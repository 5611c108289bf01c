import jStat from 'jstat';
import { randomStream } from '../../../../core/methods/uncertainty/random.ts';
import { learn } from '../../../../core/portfolio/learning/learn.ts';
import { learnedAt } from '../../../../core/portfolio/learning/learned-rows.ts';
import { isoDate } from '../../../../core/portfolio/learning/log/dates.ts';
import { openMatcher } from '../../../../core/portfolio/learning/matcher.ts';
import { FATE_NAMES } from '../../../../core/portfolio/learning/matching/fates.ts';

import { runOptions } from '../../../../core/portfolio/options.ts';
import { openRegister } from '../../../../core/register/open.ts';
import { bytesSource } from '../../../../core/tables/source.ts';

const options = runOptions.parse({});

const FIRST_DAY = Date.UTC(2015, 0, 1) / 86_400_000;

export async function registerOf(csv: string) {
  const register = await openRegister(bytesSource('register.csv', Buffer.from(csv)), options, options.settings);
  const rows = [];
  for await (const batch of register.rows) rows.push(...batch);
  return { rows, layout: register.layout };
}

export async function match({ rows, layout }, text: string | Uint8Array, given = {}) {
  const source = bytesSource('log.csv', Buffer.from(text));
  const matcher = await openMatcher(source, runOptions.parse(given));
  for (const row of rows) matcher.add(row);
  const { stock, log } = await matcher.match(layout);
  /** Each incident's building, or else its fate. */
  const outcomes = [...log.fates].map((fate, at) =>
    FATE_NAMES[fate].startsWith('by_') ? stock.ids.at(log.buildings[at]) : FATE_NAMES[fate],
  );
  return { ...log, stock, outcomes };
}

export async function learnFrom(register, text: string, cover: 'some' | 'all' = 'some') {
  const log = await match(register, text);
  const { learning, rows } = learn(log.stock, log, cover, options.settings.parameters);
  return { learning, rows: register.rows.map((_, at) => learnedAt(rows, at)) };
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
  const register = await registerOf(csv);
  const { stock } = await match(register, 'building_id,date\nB0,2020-01-01\n');
  return { buildings, csv, register, published: stock.published };
}

/** About `fires` over ten years. `factorOf` takes a building, its place, and the share of the time that has passed. */
export function simulatedLog(
  { buildings, published },
  fires: number,
  seed: number,
  factorOf = (_building, _at, _time) => 1,
) {
  const random = randomStream('log', seed);
  const scale = fires / published.reduce((total, each) => total + each);
  const lines = ['building_id,date'];
  for (const [at, building] of buildings.entries()) {
    for (const start of [0, 0.5]) {
      const rate = scale * published[at] * factorOf(building, at, start);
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
