import toFastProperties from 'to-fast-properties';
import { createJudge } from '../models/criteria/verdict.ts';
import { type FirstDecline, firstDecline, wearUnderNeglect } from '../models/time/decline.ts';
import { createWearCurve } from '../models/time/wear.ts';
import type { Settings } from '../settings/settings.ts';
import { createApplianceModel } from './appliances.ts';
import { type ConsequenceModel, createConsequenceModel } from './consequences/model.ts';
import { createElectricalModel } from './electrical.ts';
import { DefenceModel } from './likelihood/chances.ts';
import { type CodeHistory, createCodeHistory } from './likelihood/code-history.ts';
import { createHoeModel, failureOdds, type HoeModel } from './likelihood/hoe.ts';
import { LargeFireModel } from './routes/large-fires.ts';
import { type Columns, sampleColumns, type UncertainInput, uncertainInputs } from './sampling/inputs.ts';
import { createWorlds, type Worlds } from './sampling/worlds.ts';

/** The models that every building shares, made once for a run's settings and seed. */
export interface Engine {
  settings: Settings;
  seed: number;
  hoe: HoeModel;
  defences: DefenceModel;
  consequences: ConsequenceModel;
  codeHistory: CodeHistory;
  largeFires: LargeFireModel;
  failureOdds: Record<'sprinklers' | 'detection', number>;
  /** Wear by years since an overhaul: while managers react to it, and where nothing has been done. */
  wearAt: ReturnType<typeof createWearCurve>;
  neglectAt: (years: number) => number;
  decline: FirstDecline;
  electrical: ReturnType<typeof createElectricalModel>;
  appliances: ReturnType<typeof createApplianceModel>;
  judge: ReturnType<typeof createJudge>;
  uncertain: UncertainInput[];
  readonly columns: Columns;
  readonly worlds: Worlds;
}

/** Throws InputError where the settings hold an unusable network, tree or distribution. */
export function createEngine(settings: Settings, seed: number): Engine {
  // V8 keeps an object of so many fields, or one with getters, as a dictionary, which is slow to read.
  const { parameters } = settings;
  toFastProperties(parameters);
  const hoe = createHoeModel(settings);
  const uncertain = uncertainInputs(settings, hoe);
  const wearAt = createWearCurve(parameters);
  const decline = firstDecline(wearAt);
  // Sampling waits until it is needed, so that merely checking the settings is quick.
  let columns: Columns | undefined;
  let worlds: Worlds | undefined;

  return toFastProperties<Engine>({
    settings,
    seed,
    hoe,
    uncertain,
    wearAt,
    neglectAt: wearUnderNeglect(wearAt, decline),
    decline,
    codeHistory: createCodeHistory(settings),
    largeFires: new LargeFireModel(parameters),
    failureOdds: { sprinklers: failureOdds(hoe, 'sprinklers'), detection: failureOdds(hoe, 'detection') },
    defences: new DefenceModel(hoe, parameters),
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
  });
}
