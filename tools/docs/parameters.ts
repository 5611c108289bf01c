// Writes docs/parameters.md from the tables that the engine reads. A test holds the two together.

import { writeOutput } from '../../cli/files/disk.ts';
import { APPLIANCE_PARAMETERS } from '../../core/parameters/appliances.ts';
import { BUILDING_STOCK_PARAMETERS } from '../../core/parameters/building-stock.ts';
import {
  DEFAULT_CODE_HISTORY,
  HISTORY_SHARES,
  type HistoryRule,
  UNKNOWN_FABRIC_PARAMETERS,
} from '../../core/parameters/code-history.ts';
import { DECISION_PARAMETERS } from '../../core/parameters/decisions.ts';
import { DESIGN_FIRE_PARAMETERS } from '../../core/parameters/design-fires.ts';
import { ELECTRICAL_PARAMETERS } from '../../core/parameters/electrical.ts';
import { ESCAPE_PARAMETERS } from '../../core/parameters/escape.ts';
import { EXPECTED_BASIS_PARAMETERS } from '../../core/parameters/expected-basis.ts';
import { HOE_PARAMETERS } from '../../core/parameters/hoe.ts';
import { LARGE_FIRE_PARAMETERS } from '../../core/parameters/large-fires.ts';
import { LEARNING_PARAMETERS } from '../../core/parameters/learning.ts';
import type { ParameterTable } from '../../core/parameters/parameter.ts';
import { RESIDENT_PARAMETERS } from '../../core/parameters/residents.ts';
import { SCENARIO_PARAMETERS } from '../../core/parameters/scenarios.ts';
import { STUDY_PARAMETERS } from '../../core/parameters/study.ts';
import { TIME_PARAMETERS } from '../../core/parameters/time.ts';

const SECTIONS: Record<string, ParameterTable> = {
  'What a register does not say': BUILDING_STOCK_PARAMETERS,
  'The fabric, where it is unknown': UNKNOWN_FABRIC_PARAMETERS,
  Scenarios: SCENARIO_PARAMETERS,
  'Human and organisational errors': HOE_PARAMETERS,
  'Design fires': DESIGN_FIRE_PARAMETERS,
  Escape: ESCAPE_PARAMETERS,
  'The expected basis': EXPECTED_BASIS_PARAMETERS,
  'The stair and the wall': LARGE_FIRE_PARAMETERS,
  'Residents and the fire service': RESIDENT_PARAMETERS,
  Advice: DECISION_PARAMETERS,
  'Verification scenarios': STUDY_PARAMETERS,
  'Risk over time': TIME_PARAMETERS,
  'Inspection and protection layers': ELECTRICAL_PARAMETERS,
  Appliances: APPLIANCE_PARAMETERS,
  'Learning from incidents': LEARNING_PARAMETERS,
};

const INTRODUCTION = `# Settings and parameters

A settings file is YAML or JSON, given with \`--settings\`. Every key is optional, and an unknown one is refused.

| Key | Holds |
| --- | --- |
| \`format_version\` | 1 |
| \`parameters\` | Any parameter below, by name |
| \`ignition\` | The [ignition model](engineer/ignition.md), its category and a fit |
| \`electrical\` | The [inspection net](engineer/inspection.md) and the [protection layers](engineer/lopa.md) |
| \`appliances\`, \`system_trees\` | Your own [fault trees](engineer/fault-trees.md) |
| \`criteria\` | The [limits](engineer/criteria.md) behind a verdict |
| \`code_history\`, \`hoe_network\`, \`distributions\`, \`samples\` | See [risk to life](engineer/risk-to-life.md); 100 to 10,000 samples |
| \`costs\` | Prices, for J-values and a [programme](agency/portfolios.md#a-programme-for-a-budget) |

A model is given as \`{ file: PATH }\`, relative to the settings file. The API and the library take \`{ file, text }\`.

Each parameter is **published** (with its source), **fitted** (with the data and the command) or **assumed** (with the
reason). A range is what the uncertainty analysis samples. \`npm run docs:parameters\` writes this page from the tables
that the engine reads.
`;

function section(title: string, parameters: ParameterTable): string {
  const rows = Object.entries(parameters).map(([name, { value, range, unit, meaning, status, source }]) => {
    const shown = range ? `${value} (${range[0]} to ${range[1]})` : value;
    return `| \`${name}\` | ${shown} | ${unit} | ${meaning} | ${status} | ${source} |`;
  });
  return [
    `## ${title}`,
    '',
    '| Name | Value | Unit | Meaning | Status | Source or reason |',
    '| --- | --- | --- | --- | --- | --- |',
    ...rows,
    '',
  ].join('\n');
}

function codeHistory(): string {
  const columns = [
    'built_from',
    'built_to',
    'storeys_from',
    'storeys_to',
    ...Object.keys(HISTORY_SHARES),
  ] as (keyof HistoryRule)[];
  const line = (cells: unknown[]): string => `| ${cells.join(' | ')} |`;
  return [
    '## The built-in code history',
    '',
    'Assumed, for no country in particular. A later rule overrides an earlier one, and a `_share` that you set overrides them all.',
    '',
    line(columns.map((column) => `\`${column}\``)),
    line(columns.map(() => '---')),
    ...DEFAULT_CODE_HISTORY.map((rule) => line(columns.map((column) => rule[column] ?? ''))),
    '',
  ].join('\n');
}

export function parametersPage(): string {
  return [
    INTRODUCTION,
    ...Object.entries(SECTIONS).map(([title, parameters]) => section(title, parameters)),
    codeHistory(),
  ].join('\n');
}

if (import.meta.main) writeOutput('docs/parameters.md', parametersPage());
