// Refits the expected basis, the stair, the wall and the three error scales, and prints them as a settings file.
import { levenbergMarquardt } from 'ml-levenberg-marquardt';
import { stringify } from 'yaml';
import { readSettings } from '../../cli/files/settings-file.ts';
import { print, printNotice } from '../../cli/terminal/print.ts';
import { createEngine, type Engine } from '../../core/building/engine.ts';
import { formatNumber, significant } from '../../core/common/numbers.ts';
import { PARAMETERS, type ParameterName } from '../../core/parameters/all.ts';
import { DISASTER_SHARE, disasterShare, homeFireFigures, OBSERVED } from './home-fires.ts';
import { type FittedSystem, riseOverThesisErls, SINGLE_SYSTEM_RISES } from './thesis.ts';

/** A fit that ends further than this from a figure has not reached it. */
const TOLERANCE = 0.01;
const SMALLEST = 1e-4;

const settings = readSettings(process.argv[2]);
const found: Partial<Record<ParameterName, number>> = {};
const engineWith = (values: typeof found): Engine =>
  createEngine({ ...settings, parameters: { ...settings.parameters, ...found, ...values } }, 1);

/** Least squares on logs, from a start that owes nothing to the last fit. */
function fitParameters(start: typeof found, targets: number[], figuresOf: (engine: Engine) => number[]): void {
  const names = Object.keys(start) as ParameterName[];
  const valuesOf = (logs: number[]): typeof found =>
    Object.fromEntries(names.map((name, index) => [name, Math.exp(logs[index])]));
  // The library wants two points at least, so each figure is given twice.
  const points = [...targets.keys(), ...targets.keys()];
  const { parameterValues } = levenbergMarquardt(
    { x: points, y: points.map((index) => Math.log(targets[index])) },
    (logs) => {
      const figures = figuresOf(engineWith(valuesOf(logs)));
      return (index) => Math.log(figures[index]);
    },
    {
      initialValues: Object.values(start).map(Math.log),
      minValues: names.map((name) => Math.log(Math.max(SMALLEST, PARAMETERS[name].allowed[0]))),
      maxValues: names.map((name) => Math.log(PARAMETERS[name].allowed[1])),
      gradientDifference: 1e-3,
      damping: 0.01,
      errorTolerance: 1e-10,
      maxIterations: 40,
    },
  );
  for (const [name, value] of Object.entries(valuesOf(parameterValues)))
    found[name as ParameterName] = significant(value, 4);

  figuresOf(engineWith({})).forEach((figure, index) => {
    const reached = Math.abs(figure / targets[index] - 1) <= TOLERANCE;
    printNotice(
      `${names.join(', ')}: ${formatNumber(figure)} against ${targets[index]}${reached ? '' : ', NOT REACHED'}`,
    );
    if (!reached) process.exitCode = 1;
  });
}

for (const [system, rise] of Object.entries(SINGLE_SYSTEM_RISES) as [FittedSystem, number][]) {
  fitParameters({ [`${system}_error_scale`]: 0.5 }, [rise], (engine) => [riseOverThesisErls(system, engine)]);
}
fitParameters(
  { lethality: 0.03, pre_movement_spread: 1, shared_fate: 0.3, together_share: 0.5, stair_lethality: 0.05 },
  Object.values(OBSERVED),
  (engine) => Object.values(homeFireFigures(engine)),
);
fitParameters({ highly_combustible_runaway: 0.05 }, [DISASTER_SHARE], (engine) => [disasterShare(engine)]);
print(stringify({ format_version: 1, parameters: found }));
