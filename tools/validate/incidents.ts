// Two cities' registers against their fires: the matches beside the reference's own join, and the back-tests.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileSource } from '../../cli/files/register-file.ts';
import { percent } from '../../core/common/wording.ts';
import { learn } from '../../core/portfolio/learning/learn.ts';
import { openMatcher } from '../../core/portfolio/learning/matcher.ts';
import { FATE_CODES, type MatchedLog } from '../../core/portfolio/learning/matching/fates.ts';

import type { Stock } from '../../core/portfolio/learning/stock.ts';
import type { Estimate, Learning } from '../../core/portfolio/learning/summary.ts';
import { runOptions } from '../../core/portfolio/options.ts';
import { openRegister } from '../../core/register/open.ts';
import { readSmallTable } from '../../core/tables/small-table.ts';
import type { Comparison } from './comparison.ts';

const LEAST_RIGHT = 0.95;

/** `gini` is the aim. New York's is for the year after its log, so here it is only a guide. */
const CITIES = [
  {
    name: 'New York',
    folder: 'new-york',
    map: { id: 'ucbbl', address: 'address+borough', dwellings: 'unitsres', storeys: 'numfloors' },
    where: {},
    gini: 0.3,
  },
  {
    name: 'Minneapolis',
    folder: 'minneapolis',
    map: {
      id: 'property_id',
      address: 'canonical_address+official_listed_address',
      dwellings: 'estimated_unit_count',
      use: '',
    },
    where: { inci_type: ['11*'] },
  },
];

const withInterval = ({ value, low, high }: Estimate, digits = 2): string =>
  `${value.toFixed(digits)} (${low.toFixed(digits)} to ${high.toFixed(digits)})`;

/** The reference's join is the log's last column. It counts where it names an assessed building that stood. */
async function compareJoins(path: string, log: MatchedLog, { ids, size }: Stock): Promise<Comparison[]> {
  const { rows } = await readSmallTable(readFileSync(path), path);
  const assessed = new Set(Array.from({ length: size }, (_, at) => ids.at(at)));
  const pairs = rows
    .map(({ cells }, at) => ({ theirs: cells.at(-1) ?? '', ours: ids.at(log.buildings[at]), fate: log.fates[at] }))
    .filter(({ fate }) => fate !== FATE_CODES.filtered && fate !== FATE_CODES.before_built);
  const ours = pairs.filter((pair) => pair.ours !== '');
  const theirs = pairs.filter((pair) => assessed.has(pair.theirs));
  const both = ours.filter((pair) => pair.theirs !== '');
  const same = both.filter((pair) => pair.ours === pair.theirs).length;
  return [
    {
      name: 'incidents matched',
      measured: String(ours.length),
      target: `${theirs.length} or more`,
      met: ours.length >= theirs.length,
      aim: true,
    },
    {
      name: 'same building, where both match',
      measured: `${same} of ${both.length}`,
      target: percent(LEAST_RIGHT),
      met: same >= LEAST_RIGHT * both.length,
    },
  ];
}

function describeBackTest({ back_test: test, outcome }: Learning, aim: number | undefined): Comparison[] {
  const verdict = {
    name: 'back-test',
    measured: outcome,
    target: 'no harm',
    met: test !== undefined && outcome !== 'harmed',
  };
  if (!test) return [verdict];
  const { dwellings, unlearned, learned } = test;
  const row = (name: string, measured: string): Comparison => ({ name, measured, target: '' });
  const against = aim === undefined ? {} : { target: aim.toFixed(2), met: learned.gini.value >= aim, aim: true };
  return [
    verdict,
    row(`fires before ${test.split}, and after`, `${test.earlier_fires}, ${test.later_fires}`),
    row('Gini, unlearned', withInterval(unlearned.gini)),
    { ...row('Gini, learned', withInterval(learned.gini)), ...against },
    row(
      'deviance: dwellings, unlearned, learned',
      [dwellings, unlearned, learned].map(({ deviance }) => deviance.toFixed(0)).join(', '),
    ),
    row('deviance saved by learning', withInterval(test.deviance_gain, 0)),
    row(
      'predicted/observed by fifth',
      learned.fifths.map(({ predicted, observed }) => `${predicted.toFixed(0)}/${observed.value.toFixed(0)}`).join(' '),
    ),
  ];
}

export async function validateIncidents(referenceFolder: string): Promise<Comparison[]> {
  const comparisons: Comparison[] = [];
  for (const { name, folder, map, where, gini } of CITIES) {
    const [registerPath, logPath] = ['register.csv', 'incidents.csv'].map((file) =>
      join(referenceFolder, 'incidents', folder, file),
    );
    const options = runOptions.parse({ map, incident_where: where });
    const { settings } = options;
    const register = await openRegister(fileSource(registerPath), options, settings);
    const matcher = await openMatcher(fileSource(logPath), options);
    for await (const rows of register.rows) for (const row of rows) matcher.add(row);
    const { stock, log } = await matcher.match(register.layout);
    const { learning } = learn(stock, log, 'some', settings.parameters);
    const own = [...(await compareJoins(logPath, log, stock)), ...describeBackTest(learning, gini)];
    comparisons.push(...own.map((comparison) => ({ ...comparison, name: `${name}: ${comparison.name}` })));
  }
  return comparisons;
}
