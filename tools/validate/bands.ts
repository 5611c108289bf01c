// How far a row's band, read from the grid, lies from that of the whole model sampled in every world.
import jStat from 'jstat';
import { createEngine } from '../../core/building/engine.ts';
import { routeDeaths, totalOf } from '../../core/building/risk.ts';
import { bandsOf } from '../../core/building/sampling/bands.ts';
import { makeupOf } from '../../core/building/sampling/makeup.ts';
import { sampleDeaths } from '../../core/building/sampling/sampler.ts';
import { subjectOf } from '../../core/building/subject.ts';
import { band } from '../../core/methods/uncertainty/percentiles.ts';
import { meanOf } from '../../core/methods/uncertainty/spread.ts';
import { runOptions } from '../../core/portfolio/options.ts';
import { syntheticRegister } from '../../core/portfolio/synthetic.ts';
import { openRegister } from '../../core/register/open.ts';
import { bytesSource } from '../../core/tables/source.ts';
import { aimWithin, type Comparison } from './comparison.ts';

const ROWS = 1000;

export async function validateBands(): Promise<Comparison[]> {
  const options = runOptions.parse({});
  const engine = createEngine(options.settings, 1);
  const source = bytesSource('sample.csv', new TextEncoder().encode([...syntheticRegister(ROWS, 1)].join('')));
  const errors: number[] = [];
  const meanErrors: number[] = [];
  for await (const rows of (await openRegister(source, options, options.settings)).rows) {
    for (const row of rows.filter((each) => each.status === 'accepted')) {
      const subject = subjectOf(row.building, engine);
      const [deaths, samples] = [routeDeaths(subject), sampleDeaths(subject, engine.worlds)];
      const [read, sampled] = [bandsOf(engine).of(makeupOf(subject, deaths), 0), band(samples)];
      errors.push(...read.map((end, index) => 100 * Math.abs(end / sampled[index] - 1)));
      meanErrors.push(100 * Math.abs(meanOf(samples) / totalOf(deaths) - 1));
    }
  }
  return [
    aimWithin("Band's ends against the whole model, mean % error", jStat.mean(errors), 0, 1),
    aimWithin(
      '  99th percentile',
      errors.toSorted((first, second) => first - second)[Math.floor(0.99 * errors.length)],
      0,
      1,
    ),
    aimWithin('  largest', Math.max(...errors), 0, 1),
    aimWithin('Headline against the mean over the worlds, largest % gap', Math.max(...meanErrors), 0, 5),
  ];
}
