import { BAND, percentiles } from '../methods/uncertainty/percentiles.ts';
import type { DesignRisk, ExpectedRisk } from './bases.ts';
import { maintenanceColumns } from './decisions/maintenance.ts';
import type { BuildingResult, WorldSamples } from './result.ts';
import type { Subject } from './subject.ts';

interface Findings extends Pick<BuildingResult, 'measures' | 'drivers'> {
  expected: ExpectedRisk;
  design: DesignRisk;
  samples: WorldSamples;
}

/** What the chain found, under the names that results use. */
export function resultColumns(
  subject: Subject,
  { expected, design, samples, measures, drivers }: Findings,
): BuildingResult {
  const { engine, building, firesPerYear } = subject;
  const { buildings, occupants } = building;
  const { deaths, fn } = expected;
  const erl = deaths / occupants;
  const designErl = design.deaths / occupants;
  const [deathsLow, deathsHigh] = percentiles(samples.deaths, BAND);
  const fnHigh = fn.map((frequency) => (frequency * deathsHigh) / deaths);
  return {
    buildings,
    storeys: building.storeys,
    dwellings: building.dwellings,
    floor_area_m2: building.floorAreaM2,
    occupants,
    stairs: building.stairs,
    fires_per_year: firesPerYear,
    deaths_per_year: deaths,
    erl,
    erl_p05: deathsLow / occupants,
    erl_p95: deathsHigh / occupants,
    verdict: engine.judge(erl, fn),
    verdict_p95: engine.judge(deathsHigh / occupants, fnHigh),
    design_erl: designErl,
    design_erl_without_hoe: design.deathsWithoutHoe / occupants,
    design_verdict: engine.judge(designErl, design.fn),
    main_driver: drivers.at(0)?.driver,
    best_measure: measures.at(0)?.measure,
    best_measure_deaths_averted_per_year: measures.at(0)?.deaths_averted_per_year,
    best_measure_j_value: measures.at(0)?.j_value,
    appliance_fires_per_year: engine.appliances(building.given),
    inferred: building.inferred,
    defaulted: building.defaulted,
    flags: building.flags,
    drivers,
    measures,
    fn,
    design_fn: design.fn,
    ...maintenanceColumns(subject),
    ...subject.electrical.columns,
  };
}
