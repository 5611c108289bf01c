import { NO_ERRORS } from './likelihood/protection.ts';
import { fnCurves, zoneDeaths } from './risk.ts';
import { deathsPerYear, type Subject } from './subject.ts';

/** Deaths a year are the whole row's, and F-N curves are for one of its buildings. */
export interface ExpectedRisk {
  deaths: number;
  floorDeaths: number;
  fn: number[];
  floorFn: number[];
}

export interface DesignRisk {
  deaths: number;
  deathsWithoutHoe: number;
  fn: number[];
}

export function expectedRisk(subject: Subject): ExpectedRisk {
  const { engine, consequences } = subject;
  const growing = subject.firesPerYear * engine.settings.parameters.grows;
  const deaths = deathsPerYear(subject);
  const chances = engine.setChances(subject.protection);
  const { all, floor } = fnCurves(consequences, chances, growing / subject.building.buildings);
  return { deaths, floorDeaths: growing * zoneDeaths(consequences, 'floor', chances), fn: all, floorFn: floor };
}

export function designRisk(subject: Subject): DesignRisk {
  const { engine, protection } = subject;
  const growing = subject.firesPerYear * engine.settings.parameters.grows;
  const design = engine.consequences.consequencesOf(subject.plan, 'design');
  return {
    fn: fnCurves(design, engine.setChances(protection), growing / subject.building.buildings).all,
    deaths: deathsPerYear(subject, protection, design),
    deathsWithoutHoe: deathsPerYear(subject, { ...protection, errors: NO_ERRORS }, design),
  };
}
