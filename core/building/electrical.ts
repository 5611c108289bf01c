import { ignitionFactor } from '../models/inspection/ignition-factor.ts';
import { createInspectionModel, possibilityOf, tally } from '../models/inspection/model.ts';
import { nextRepair } from '../models/inspection/repairs.ts';
import type { Settings } from '../settings/settings.ts';
import type { BuildingInput } from './fields.ts';
import { createLayerModel, type LopaColumns } from './protection-layers.ts';

/** Each factor multiplies the ignition frequency: as the building is, and after each electrical measure. */
export interface ElectricalAssessment {
  ignitionFactor: number;
  factorAfterRepairs: number;
  factorWithAfdd: number;
  factorAfterBoth: number;
  columns: LopaColumns & {
    electrical_possibility?: number;
    electrical_factor?: number;
    electrical_unanswered?: number;
    electrical_first_repair?: string;
  };
}

const UNINSPECTED: ElectricalAssessment = {
  ignitionFactor: 1,
  factorAfterRepairs: 1,
  factorWithAfdd: 1,
  factorAfterBoth: 1,
  columns: {},
};

function uninspected(columns: LopaColumns | undefined): ElectricalAssessment {
  return columns ? { ...UNINSPECTED, columns } : UNINSPECTED;
}

/** `dwellings` are those of the whole row. */
export function createElectricalModel(
  settings: Settings,
): (building: BuildingInput, dwellings: number) => ElectricalAssessment {
  const model = createInspectionModel(settings);
  const layerColumns = createLayerModel(settings);
  const repaired = model.withoutAfdd.run([]);
  const repairedWithAfdd = model.withAfdd.run([]);

  return (building, dwellings) => {
    const layers = layerColumns(building, dwellings);
    if (!building.findings) return uninspected(layers);
    const { found, answered } = tally(model, building.findings);
    if (answered === 0) return uninspected(layers);

    const reasoner = building.afdd ? model.withAfdd : model.withoutAfdd;
    const possibility = possibilityOf(reasoner, found);
    const afterRepairs = building.afdd ? repairedWithAfdd : repaired;
    const afterAfdd = building.afdd ? possibility : possibilityOf(model.withAfdd, found);
    // A user's net may rate a measure as harmful; nobody would then take it.
    const factorAt = (after: number): number =>
      ignitionFactor(Math.min(possibility, after), answered / model.findings.size, settings);

    const columns: ElectricalAssessment['columns'] = {
      electrical_possibility: possibility,
      electrical_factor: factorAt(possibility),
      electrical_unanswered: model.findings.size - answered,
    };
    const first = nextRepair(reasoner, found)?.finding;
    if (first) columns.electrical_first_repair = `${first.place}: ${first.repair}`;
    return {
      ignitionFactor: factorAt(possibility),
      factorAfterRepairs: factorAt(afterRepairs),
      factorWithAfdd: factorAt(afterAfdd),
      factorAfterBoth: factorAt(repairedWithAfdd),
      columns: Object.assign(columns, layers),
    };
  };
}
