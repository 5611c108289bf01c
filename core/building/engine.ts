import { createJudge } from '../models/criteria/verdict.ts';
import { type FirstDecline, firstDecline } from '../models/time/decline.ts';
import { createWearCurve } from '../models/time/wear.ts';
import type { Settings } from '../settings/settings.ts';
import { createApplianceModel } from './appliances.ts';
import { type ConsequenceModel, createConsequenceModel } from './consequences/model.ts';
import { createElectricalModel } from './electrical.ts';
import { createSetChances, type SetChances } from './likelihood/chances.ts';
import { createHoeModel, type HoeModel } from './likelihood/hoe.ts';
import { type Columns, sampleColumns, type UncertainInput, uncertainInputs } from './sampling/inputs.ts';
import { createSampler, type Sampler } from './sampling/sampler.ts';
import { createWorlds, type Worlds } from './sampling/worlds.ts';

/** The models that every building shares, made once for a run's settings and seed. */
export interface Engine {
  settings: Settings;
  seed: number;
  hoe: HoeModel;
  setChances: SetChances;
  consequences: ConsequenceModel;
  wearAt: ReturnType<typeof createWearCurve>;
  decline: FirstDecline;
  electrical: ReturnType<typeof createElectricalModel>;
  appliances: ReturnType<typeof createApplianceModel>;
  judge: ReturnType<typeof createJudge>;
  uncertain: UncertainInput[];
  readonly columns: Columns;
  readonly worlds: Worlds;
  /** On the expected basis. */
  readonly sampler: Sampler;
}

/** Throws InputError where the settings hold an unusable network, tree or distribution. */
export function createEngine(settings: Settings, seed: number): Engine {
  const { parameters } = settings;
  const hoe = createHoeModel(settings);
  const uncertain = uncertainInputs(settings, hoe);
  const wearAt = createWearCurve(parameters);
  // Sampling waits until it is needed, so that merely checking the settings is quick.
  let columns: Columns | undefined;
  let worlds: Worlds | undefined;
  let sampler: Sampler | undefined;

  return {
    settings,
    seed,
    hoe,
    uncertain,
    wearAt,
    decline: firstDecline(wearAt),
    setChances: createSetChances(hoe, parameters),
    consequences: createConsequenceModel(parameters),
    electrical: createElectricalModel(settings),
    appliances: createApplianceModel(settings),
    judge: createJudge(settings.criteria),
    get columns() {
      columns ??= sampleColumns(uncertain, settings.samples, seed);
      return columns;
    },
    get worlds() {
      worlds ??= createWorlds(this.columns, hoe, parameters);
      return worlds;
    },
    get sampler() {
      sampler ??= createSampler(this.worlds, hoe, 'expected');
      return sampler;
    },
  };
}
