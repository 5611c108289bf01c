import { InputError } from '../../common/errors.ts';
import type { FaultTreeFile } from '../../common/model-file.ts';
import { listNames } from '../../common/wording.ts';
import { type CompiledTop, compileTop, prepareTops } from './compile.ts';
import { readFaultTrees } from './read/read-model.ts';

/** Every worker compiles a tree from the settings, so it gets less room than one worked out alone. */
const SETTINGS_NODE_LIMIT = 2_000_000;

/** A file's one top event, as a function of time. */
export function compileTreeFile(file: FaultTreeFile): CompiledTop & { missionTimeH: number } {
  const model = readFaultTrees([file]);
  // An assessment has no place to show a warning, and a rate a year read as one an hour would pass unseen.
  if (model.warnings.length > 0) throw new InputError(`${file.file}: ${model.warnings[0]}; restate it in hours`);
  const { tops, missionTimeH } = prepareTops(model, { top: file.top, missionTimeH: file.mission_time_h });
  if (tops.length > 1) {
    throw new InputError(`${file.file}: give top, as there are several: ${listNames(tops.map(({ name }) => name))}`);
  }
  return { ...compileTop(model, tops[0], SETTINGS_NODE_LIMIT), missionTimeH };
}

/** The exact probability of a file's top event at its mission time. */
export function topProbability(file: FaultTreeFile): number {
  const { probabilityAt, missionTimeH } = compileTreeFile(file);
  return probabilityAt(missionTimeH);
}
