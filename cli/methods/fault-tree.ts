import { type Command, Option } from 'commander';
import { InputError } from '../../core/common/errors.ts';
import type { ModelFile } from '../../core/common/model-file.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import type { TopResult } from '../../core/methods/fault-tree/analyse.ts';
import {
  DEFAULT_LISTED_CUT_SETS,
  DEFAULT_NODE_LIMIT,
  MAX_LISTED_CUT_SETS,
  MAX_NODE_LIMIT,
} from '../../core/methods/fault-tree/limits.ts';
import { applianceTree, BUILT_IN_APPLIANCES, type BuiltInAppliance } from '../../core/parameters/appliance-trees.ts';
import { readText, writeOutput } from '../files/disk.ts';
import { numberBetween, wholeNumberBetween } from '../terminal/arguments.ts';
import { print, printJson, printNotice, table } from '../terminal/print.ts';

const MAX_MISSION_TIME_H = 1e9;
const TIMES_SHOWN = 10;

interface Options {
  appliance?: BuiltInAppliance;
  settings?: string;
  top?: string;
  initiatingEvent?: string;
  missionTime?: number;
  cutSets?: boolean;
  list?: number;
  importance?: boolean;
  overTime?: boolean;
  plot?: string;
  nodeLimit?: number;
  json?: boolean;
}

const precisely = (value: number): string => formatNumber(value, 6);

function cutSetLines(result: TopResult): string[] {
  const { cut_set_count: count, cut_sets: sets = [] } = result;
  if (count === undefined) return [];
  const rows = sets.map(({ events, probability }) => [
    formatNumber(probability),
    events.join(', ') || '(the empty set: the top occurs when nothing has failed)',
  ]);
  return [
    `Minimal cut sets: ${Number.isSafeInteger(count) ? count.toLocaleString('en') : count.toExponential(5)}`,
    `Rare-event approximation: ${precisely(result.rare_event_approximation as number)}`,
    `Min-cut upper bound: ${precisely(result.min_cut_upper_bound as number)}`,
    ...(rows.length > 0 ? ['', table(['Probability', 'Most likely cut sets'], rows)] : []),
  ];
}

function importanceLines({ importance, probability: whole }: TopResult): string[] {
  if (!importance) return [];
  const shown = (value: number | null): string => formatNumber(value ?? (whole > 0 ? Infinity : Number.NaN));
  const rows = Object.entries(importance)
    .sort(([, first], [, second]) => (second.criticality ?? 0) - (first.criticality ?? 0))
    .map(([name, { probability, birnbaum, criticality, fussell_vesely: fussellVesely, raw, rrw }]) => [
      name,
      ...[probability, birnbaum, criticality, fussellVesely, raw, rrw].map(shown),
    ]);
  return ['', table(['Event', 'Probability', 'Birnbaum', 'Criticality', 'Fussell-Vesely', 'RAW', 'RRW'], rows)];
}

function timeLines({ over_time: points }: TopResult): string[] {
  if (!points) return [];
  const shown = points.filter((_, step) => step % ((points.length - 1) / TIMES_SHOWN) === 0);
  const rows = shown.map(({ time_h: timeH, probability }) => [precisely(timeH), precisely(probability)]);
  return ['', table(['Time (h)', 'Probability'], rows)];
}

function describe(result: TopResult): string {
  const from = result.initiating_event === undefined ? '' : `, given ${result.initiating_event}`;
  return [
    `${result.top}${result.label ? ` (${result.label})` : ''}${from}`,
    `Exact probability at ${precisely(result.mission_time_h)} h: ${precisely(result.probability)}`,
    ...cutSetLines(result),
    ...importanceLines(result),
    ...timeLines(result),
  ].join('\n');
}

function summarise(tops: TopResult[]): string {
  const rows = tops.map((each) => [
    each.top,
    each.initiating_event ?? '',
    precisely(each.probability),
    each.label ?? '',
  ]);
  return table(['Top', 'Given', `Probability at ${precisely(tops[0].mission_time_h)} h`, ''], rows);
}

async function sourcesOf(files: string[], { appliance, settings }: Options): Promise<ModelFile[]> {
  if (files.length > 0 === (appliance !== undefined)) throw new InputError("Give a model's files, or else --appliance");
  if (appliance === undefined) {
    if (settings !== undefined) throw new InputError('--settings applies only to --appliance');
    return [...new Set(files)].map((file) => ({ file, text: readText(file) }));
  }
  const { readSettings } = await import('../files/settings-file.ts');
  const { appliances, parameters } = readSettings(settings);
  if (Object.hasOwn(appliances, appliance)) {
    throw new InputError(`${settings} replaces the ${appliance}: give its file, ${appliances[appliance].file}`);
  }
  return [applianceTree(appliance, parameters)];
}

async function run(files: string[], options: Options): Promise<void> {
  const { readFaultTrees } = await import('../../core/methods/fault-tree/read/read-model.ts');
  const { analyseFaultTrees } = await import('../../core/methods/fault-tree/analyse.ts');
  const cutSets = options.cutSets || options.list !== undefined;
  const analysis = analyseFaultTrees(readFaultTrees(await sourcesOf(files, options)), {
    top: options.top,
    initiatingEvent: options.initiatingEvent,
    missionTimeH: options.missionTime,
    cutSets,
    listedCutSets: options.list,
    importance: options.importance,
    overTime: options.overTime || options.plot !== undefined,
    nodeLimit: options.nodeLimit,
  });
  for (const warning of analysis.warnings) printNotice(`warning: ${warning}`);
  if (options.plot !== undefined) {
    const { plotOverTime } = await import('../../core/report/methods/fault-tree.ts');
    writeOutput(options.plot, plotOverTime(analysis.tops));
    printNotice(`Wrote ${options.plot}`);
  }
  const tops = analysis.tops.map((top) => (options.overTime ? top : { ...top, over_time: undefined }));
  if (options.json) printJson({ ...(tops.length === 1 ? tops[0] : { tops }), warnings: analysis.warnings });
  else if (tops.length === 1 || cutSets || options.importance || options.overTime)
    print(tops.map(describe).join('\n\n'));
  else print(summarise(tops));
}

export function addFaultTree(program: Command): void {
  program
    .command('fault-tree')
    .description('exact probability, cut sets and importance for fault trees and event trees')
    .argument('[files...]', "one model's files: Open-PSA XML, or the short YAML or JSON form")
    .addOption(new Option('--appliance <name>', 'a built-in tree, in place of files').choices(BUILT_IN_APPLIANCES))
    .option('--settings <file>', "settings that change the built-in appliances' failure rates")
    .option('--top <name>', 'a gate or a sequence (default: every sequence, and every gate that nothing uses)')
    .option('--initiating-event <name>', 'where several lead to the same sequence')
    .option('--mission-time <hours>', "(default: the file's own, or 8760)", numberBetween(0, MAX_MISSION_TIME_H))
    .option('--cut-sets', 'count the minimal cut sets, list the most likely, and give the two approximations')
    .option(
      '--list <count>',
      `how many cut sets to list (default: ${DEFAULT_LISTED_CUT_SETS})`,
      wholeNumberBetween(0, MAX_LISTED_CUT_SETS),
    )
    .option('--importance', 'Birnbaum, criticality, Fussell-Vesely, RAW and RRW for each basic event')
    .option('--over-time', 'give the probability from time 0 to the mission time')
    .option('--plot <file>', 'draw the probability over time, as SVG')
    .option(
      '--node-limit <count>',
      `refuse a tree that needs more decision diagram nodes (default: ${DEFAULT_NODE_LIMIT})`,
      wholeNumberBetween(1, MAX_NODE_LIMIT),
    )
    .option('--json', 'print the result as JSON')
    .addHelpText(
      'after',
      '\nExamples:\n  firerisk fault-tree --appliance iron --cut-sets --importance\n' +
        '  firerisk fault-tree plant.xml data.xml --top NoWater --mission-time 4380 --plot out/no-water.svg',
    )
    .action(run);
}
