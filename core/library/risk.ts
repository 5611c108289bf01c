import { z } from 'zod';
import { assess } from '../building/assess.ts';
import { fullResult } from '../building/columns.ts';
import { type BuildingInput, buildingInput } from '../building/fields.ts';
import type { BuildingResult } from '../building/result.ts';
import { subjectOf } from '../building/subject.ts';
import { roundedCopy } from '../common/rounding.ts';
import { validate } from '../common/validate.ts';
import { finishPortfolio } from '../pipeline/finish.ts';
import { assessShard } from '../pipeline/shard.ts';
import { splitRegister } from '../pipeline/split.ts';
import { runOptions } from '../portfolio/options.ts';
import { engineFor } from '../portfolio/run-engine.ts';
import type { Summary } from '../portfolio/summary.ts';
import type { SettingsInput } from '../settings/settings.ts';
import { studyInput } from '../study/input.ts';
import { runStudy, type Study } from '../study/study.ts';
import { type ByteSource, bytesSource } from '../tables/source.ts';
import { memoryFiles } from './memory-files.ts';

/** A file's content, alone or with its name for messages and the manifest. */
type InputFile = Uint8Array | string | { name: string; content: Uint8Array | string };

export type PortfolioOptions = z.input<typeof runOptions> & {
  /** The register's name in messages and in the report. */
  name?: string;
  /** The time for the manifest. The library reads no clock. */
  created_at?: string;
  /** Tables to lay over the register by id, in this order. */
  join?: InputFile[];
  /** A log of past fires to learn from. */
  incidents?: InputFile;
};

export interface Portfolio {
  summary: Summary;
  /** The bundle's files, by path. */
  files: Map<string, Uint8Array>;
}

export interface StudyRequest {
  name?: string;
  building: BuildingInput;
  reference?: BuildingInput;
  settings?: SettingsInput;
  seed?: number;
  years?: number;
  counts?: { name: string; count: number; years: number; compare_with?: 'fires' | 'fatal_fires' }[];
}

/** One building's result, as its row in buildings.csv would have it. Calls with the same options share smoke runs. */
export function assessBuilding(
  building: BuildingInput,
  options: { settings?: SettingsInput; seed?: number } = {},
): BuildingResult {
  const engine = engineFor(validate(runOptions.pick({ settings: true, seed: true }), options, 'options'));
  return roundedCopy(fullResult(assess(subjectOf(validate(buildingInput, building, 'building'), engine))));
}

const content = z.union([z.string(), z.instanceof(Uint8Array)]);
const inputFile = z.union([content, z.strictObject({ name: z.string(), content })]);

function sourceOf(file: InputFile, name: string): ByteSource {
  if (typeof file === 'string') return bytesSource(name, new TextEncoder().encode(file));
  return 'content' in file ? sourceOf(file.content, file.name) : bytesSource(name, file);
}

/** A register's bundle, made in memory on the calling thread. The command line suits very large registers better. */
export async function assessPortfolio(
  register: Uint8Array | string,
  options: PortfolioOptions = {},
): Promise<Portfolio> {
  const { name = 'register', created_at = '', join = [], incidents: log, ...given } = options;
  const run = validate(runOptions, given, 'options');
  const joins = validate(z.array(inputFile), join, 'options.join').map((file, index) =>
    sourceOf(file, `join ${index + 1}`),
  );
  const incidents =
    log === undefined ? undefined : sourceOf(validate(inputFile, log, 'options.incidents'), 'incidents');
  const [store, bundle] = [memoryFiles(), memoryFiles()];

  await splitRegister(
    sourceOf(register, name),
    run,
    store,
    async ({ index }) => {
      await assessShard(index, run, store, { records: false });
    },
    { joins, incidents },
  );
  return { summary: await finishPortfolio(run, store, bundle, { created_at }), files: bundle.files };
}

/** One building in depth: what `firerisk study` writes to study.json. */
export function studyBuilding(study: StudyRequest): Study {
  return runStudy(validate(studyInput, study, 'study'));
}
