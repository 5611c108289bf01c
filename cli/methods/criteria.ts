import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import { InputError } from '../../core/common/errors.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import type { AccidentFit } from '../../core/models/criteria/accident-fit.ts';
import { individualLimits, societalLimits } from '../../core/models/criteria/limits.ts';
import {
  INDIVIDUAL_CRITERIA,
  type PowerLaw,
  SOCIETAL_CRITERIA,
  SOCIETAL_SLOPES,
  type SocietalCriterion,
} from '../../core/parameters/criteria.ts';
import { print, printJson, printNotice, table } from '../terminal/print.ts';

const SAMPLE_DEATHS = [1, 2, 5, 10, 20, 50, 100, 1000];
const CAUTION = 'All are taken second-hand: check the current text of the one that binds you.';

interface CriteriaOptions {
  settings?: string;
  fit?: string;
  out?: string;
  json?: boolean;
}

function showLimit(limit: number | undefined): string {
  return limit === undefined ? 'none' : Number(limit.toPrecision(3)).toExponential();
}

function showLaw(law: PowerLaw | undefined): string {
  if (law === undefined) return 'none';
  const from = law.from_deaths ? ` from N = ${law.from_deaths}` : '';
  const to = law.to_deaths ? ` to N = ${law.to_deaths}` : '';
  return `${showLimit(law.k)} / N${law.a === 1 ? '' : `^${law.a}`}${from}${to}`;
}

function printCatalogue(): void {
  const individual = Object.entries(INDIVIDUAL_CRITERIA);
  const societal = Object.entries<SocietalCriterion>(SOCIETAL_CRITERIA);
  const slopes = Object.entries(SOCIETAL_SLOPES);
  print(
    "Individual: one person's yearly chance of death (criteria.individual)",
    table(
      ['Name', 'Upper', 'Lower'],
      individual.map(([name, each]) => [name, showLimit(each.upper_per_year), showLimit(each.lower_per_year)]),
    ),
    '',
    "Societal: one building's yearly frequency of N or more deaths (criteria.societal)",
    table(
      ['Name', 'Upper', 'Lower'],
      [
        ...societal.map(([name, { upper, lower }]) => [name, showLaw(upper), showLaw(lower)]),
        ...slopes.map(([name, { a }]) => [`slope_of: ${name}`, `slope -${a}, through your point`, 'likewise']),
      ],
    ),
    '',
    `Sources. ${CAUTION}`,
    ...new Set([...individual, ...societal, ...slopes].map(([name, { source }]) => `  ${name}: ${source}`)),
    '',
  );
}

async function listCriteria(options: CriteriaOptions): Promise<void> {
  if (options.out !== undefined) throw new InputError('--out goes with --fit');
  const { readSettings } = await import('../files/settings-file.ts');
  const { criteria } = readSettings(options.settings);
  const [individual, societal] = [individualLimits(criteria), societalLimits(criteria)];
  const points = SAMPLE_DEATHS.map((deaths) => ({
    deaths,
    upper_per_year: societal.upperAt(deaths),
    lower_per_year: societal.lowerAt(deaths),
  }));
  if (options.json) {
    const inForce = {
      individual: { label: individual.label, upper_per_year: individual.upper, lower_per_year: individual.lower },
      societal: { label: societal.label, points },
    };
    const catalogue = {
      individual: INDIVIDUAL_CRITERIA,
      societal: SOCIETAL_CRITERIA,
      societal_slopes: SOCIETAL_SLOPES,
    };
    printJson({ ...catalogue, caution: CAUTION, in_force: inForce });
    return;
  }
  if (options.settings === undefined) printCatalogue();
  const rows = points.map((point) => [
    `${societal.label}, N = ${point.deaths}`,
    showLimit(point.upper_per_year),
    showLimit(point.lower_per_year),
  ]);
  const individualRow = [`${individual.label}, individual`, showLimit(individual.upper), showLimit(individual.lower)];
  print(table(['In force', 'Upper', 'Lower'], [individualRow, ...rows]));
}

function printFit(fit: AccidentFit): void {
  print(
    `Fatal accidents a building a year: ${formatNumber(fit.accidents_per_building_year)}`,
    `Fitted up to ${fit.max_deaths} deaths, with a typical error of ${formatNumber(fit.log_error)} in the logarithm`,
    '',
    table(
      ['Weight', 'Exponent'],
      fit.components.map(({ weight, exponent }) => [formatNumber(weight), formatNumber(exponent)]),
    ),
    '',
    table(
      ['Deaths or more', 'Accidents', 'Observed a year', '5% to 95%', 'Fitted a year'],
      fit.points.map((point) => [
        String(point.deaths),
        String(point.accidents),
        formatNumber(point.observed_per_year),
        `${formatNumber(point.observed_p05_per_year)} to ${formatNumber(point.observed_p95_per_year)}`,
        formatNumber(point.fitted_per_year),
      ]),
    ),
  );
}

/** True of an empty file, and of one that an earlier fit wrote. */
function holdsOnlySocietalLimits(document: unknown): boolean {
  const { format_version: _version, criteria, ...others } = (document ?? {}) as Record<string, object | undefined>;
  return Object.keys({ ...others, ...criteria }).every((key) => key === 'societal');
}

async function fitCriteria(file: string, options: CriteriaOptions): Promise<void> {
  const { readDocument, writeOutput } = await import('../files/disk.ts');
  const { fitAccidents } = await import('../../core/models/criteria/accident-fit.ts');
  const { stringify } = await import('yaml');
  const { out } = options;
  if (out !== undefined && existsSync(out) && !holdsOnlySocietalLimits(readDocument(out))) {
    throw new InputError(`${out} holds more than societal limits, and the rest would be lost. Name a new file`);
  }
  const fit = fitAccidents(readDocument(file), file);
  const settings = { format_version: 1, criteria: { societal: fit.societal } };
  if (out !== undefined) {
    writeOutput(out, /\.json$/i.test(out) ? `${JSON.stringify(settings, null, 2)}\n` : stringify(settings));
  }
  if (options.json) printJson(fit);
  else printFit(fit);
  printNotice(out ? `Wrote ${out}. Use it with --settings.` : 'Add --out FILE to write the limits as a settings file.');
}

export function addCriteria(program: Command): void {
  program
    .command('criteria')
    .description('list the limits of tolerable risk, or fit societal limits to accident counts')
    .addOption(new Option('--settings <file>', 'show the limits that a settings file puts in force').conflicts('fit'))
    .option('--fit <file>', 'accident counts, as YAML or JSON')
    .option('--out <file>', 'with --fit: the settings file to write')
    .option('--json', 'print JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  firerisk criteria\n  firerisk criteria --fit examples/criteria/accidents.yaml --out out/criteria.yaml',
    )
    .action((options: CriteriaOptions) =>
      options.fit === undefined ? listCriteria(options) : fitCriteria(options.fit, options),
    );
}
