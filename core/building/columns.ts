// What the chain found, under the names that results use.
import { type ByRoute, ROUTES, type Route, type Verdict } from '../parameters/vocabulary.ts';
import { listCurves, type RouteCurves, WholeCurve } from './curves.ts';
import type { Advice } from './decisions/advice.ts';
import { maintenanceColumns } from './decisions/maintenance.ts';
import type { DesignRisk } from './design-risk.ts';
import type { BuildingResult, Outcome, ResultColumns } from './result.ts';
import { totalOf } from './risk.ts';
import { bandsOf } from './sampling/bands.ts';
import type { Subject } from './subject.ts';

const DISASTER_DEATHS = 10;

interface Findings extends Pick<BuildingResult, 'measures' | 'drivers'> {
  byRoute: ByRoute<number>;
  curves: RouteCurves;
  verdict: Verdict;
  design: DesignRisk;
  band: [number, number];
  advice: Advice;
}

function mainRoute({ flat, floor, stair, wall }: ByRoute<number>): Route {
  const most = Math.max(flat, floor, stair, wall);
  return most === flat ? 'flat' : most === floor ? 'floor' : most === stair ? 'stair' : 'wall';
}

export function resultColumns(subject: Subject, findings: Findings): ResultColumns {
  const { engine, plan, firesPerYear, electrical } = subject;
  const { building } = plan;
  const { occupants } = building;
  const { byRoute, curves, design, band, measures, drivers, advice } = findings;
  const deaths = totalOf(byRoute);
  const best = measures.at(0)?.unconfirmed === undefined ? measures.at(0) : undefined;
  const maintenance = maintenanceColumns(subject);
  return {
    buildings: building.buildings,
    storeys: building.storeys,
    dwellings: building.dwellings,
    floor_area_m2: building.floorAreaM2,
    occupants,
    stairs: plan.stairs,
    action: advice.action,
    first_step: advice.first_step,
    fires_per_year: firesPerYear,
    deaths_per_year: deaths,
    erl: deaths / occupants,
    erl_p05: band[0] / occupants,
    erl_p95: band[1] / occupants,
    ten_or_more_per_year: new WholeCurve(curves).at(DISASTER_DEATHS - 1),
    main_route: mainRoute(byRoute),
    verdict: findings.verdict,
    verdict_p95: engine.judge(band[1] / occupants, new WholeCurve(curves, bandsOf(engine).high)),
    design_erl: design.deaths / occupants,
    design_erl_without_hoe: design.deathsWithoutHoe / occupants,
    design_verdict: design.verdict,
    main_driver: drivers.at(0)?.driver,
    best_measure: best?.measure,
    best_measure_deaths_averted_per_year: best?.deaths_averted_per_year,
    best_measure_j_value: best?.j_value,
    questions: advice.questions,
    questions_deaths_averted_per_year: advice.questions_deaths_averted_per_year,
    maintenance_year: maintenance.maintenance_year,
    maintenance_due_in_years: maintenance.maintenance_due_in_years,
    electrical_possibility: electrical.columns.electrical_possibility,
    electrical_factor: electrical.columns.electrical_factor,
    electrical_unanswered: electrical.columns.electrical_unanswered,
    electrical_first_repair: electrical.columns.electrical_first_repair,
    lopa_frequency_per_year: electrical.columns.lopa_frequency_per_year,
    lopa_action: electrical.columns.lopa_action,
    appliance_fires_per_year: engine.appliances(building.given),
    inferred: building.inferred,
    defaulted: building.defaulted,
    flags: building.flags,
    drivers,
    measures,
  };
}

/** The curves with an entry for every N. They are long, so they are listed only for whoever asks. */
export function curveFields({
  deaths,
  eventsPerYear,
  curves,
  designCurves,
}: Outcome): Omit<BuildingResult, keyof ResultColumns> {
  const listed = listCurves(curves);
  const routes = ROUTES.map((route) => [
    route,
    { events_per_year: eventsPerYear[route], deaths_per_year: deaths[route], fn: listed[route] },
  ]);
  return { routes: Object.fromEntries(routes), fn: listed.all, design_fn: listCurves(designCurves()).all };
}

export function fullResult({ columns, outcome }: { columns: ResultColumns; outcome: Outcome }): BuildingResult {
  return { ...columns, ...curveFields(outcome) };
}
