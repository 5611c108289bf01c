// What a register leaves open, the answers that a visit could bring, and what each would do to the risk.
import type { FieldName } from '../fields.ts';
import { evidenceOf, isWallClass, type Protection } from '../likelihood/protection.ts';
import { deathsPerYear } from '../risk.ts';
import type { Subject } from '../subject.ts';

export interface Answer {
  chance: number;
  protection: Protection;
}

export interface Unknown {
  field: FieldName;
  /** From best to worst. A chance is 0 where the model gives that answer none. */
  answers: Answer[];
  /** Deaths a year with the worst answer, and what they exceed those with the best by. */
  worstDeaths: number;
  swing: number;
}

type Chance = Exclude<keyof Protection, 'errors'>;

/** Each field with a yes or no, the chance that stands for it, and that chance's better value. */
const YES_OR_NO: [FieldName, Chance, 0 | 1][] = [
  ['detection', 'detection', 1],
  ['warning', 'warning', 1],
  ['smoke_control', 'smokeControl', 1],
  ['door_closers', 'closers', 1],
  ['stairs', 'singleStair', 0],
  ['stair_protection', 'openStair', 0],
  ['hazard_at_exit', 'exitHazard', 0],
];

export function unknownsOf(subject: Subject, deaths: number): Unknown[] {
  const { protection, engine } = subject;
  const { given } = subject.plan.building;
  const unknowns: Unknown[] = [];
  const add = (field: FieldName, answers: Answer[]): void => {
    if (answers.length < 2) return;
    const [best, worst] = [answers[0], answers[answers.length - 1]];
    const worstDeaths = deathsPerYear(subject, worst.protection);
    // Today's figure is the mean of two answers, so one of them gives the other.
    const isPair = answers.length === 2 && best.chance > 0;
    const swing = isPair ? (worstDeaths - deaths) / best.chance : worstDeaths - deathsPerYear(subject, best.protection);
    unknowns.push({ field, answers, worstDeaths, swing: Math.max(0, swing) });
  };
  const possible = (answers: Answer[]): Answer[] => answers.filter(({ chance }) => chance > 0);

  if (given.sprinklers === undefined || given.sprinklers === 'yes') {
    const { flatSprinklers: full, corridorSprinklers: any } = protection;
    add(
      'sprinklers',
      possible([
        { chance: full, protection: { ...protection, flatSprinklers: 1, corridorSprinklers: 1 } },
        { chance: any - full, protection: { ...protection, flatSprinklers: 0, corridorSprinklers: 1 } },
        { chance: 1 - any, protection: { ...protection, flatSprinklers: 0, corridorSprinklers: 0 } },
      ]),
    );
  }
  if (!isWallClass(given.wall)) {
    const { combustibleWall: some, highlyCombustibleWall: highly } = protection;
    add(
      'wall',
      possible([
        { chance: 1 - some - highly, protection: { ...protection, combustibleWall: 0, highlyCombustibleWall: 0 } },
        { chance: some, protection: { ...protection, combustibleWall: 1, highlyCombustibleWall: 0 } },
        { chance: highly, protection: { ...protection, combustibleWall: 0, highlyCombustibleWall: 1 } },
      ]),
    );
  }
  for (const [field, part, better] of YES_OR_NO) {
    const chance = better ? protection[part] : 1 - protection[part];
    if (chance === 0 || chance === 1) continue;
    const [best, worst] = [{ ...protection }, { ...protection }];
    best[part] = better;
    worst[part] = 1 - better;
    add(field, [
      { chance, protection: best },
      { chance: 1 - chance, protection: worst },
    ]);
  }
  if (given.organisation === undefined) {
    add('organisation', [
      { chance: 0, protection: { ...protection, errors: evidenceOf(given, 'high', engine.hoe) } },
      { chance: 0, protection: { ...protection, errors: evidenceOf(given, 'low', engine.hoe) } },
    ]);
  }
  if (given.years_since_maintenance === undefined) {
    add('years_since_maintenance', [
      { chance: 1, protection },
      { chance: 0, protection: { ...protection, wear: engine.decline[engine.decline.length - 1] } },
    ]);
  }
  return unknowns;
}

/** For each missing field: deaths a year at its worst plausible value, less those at its best. */
export function swingsOf({ plan, engine }: Subject, deaths: number, unknowns: Unknown[]): [FieldName, number][] {
  const swings = unknowns.map(({ field, swing }): [FieldName, number] => [field, swing]);
  // Fires go nearly in proportion to the dwellings, and deaths in each to the head count.
  for (const field of ['dwellings', 'occupants'] as const) {
    if (plan.building.given[field] === undefined)
      swings.push([field, 2 * engine.settings.parameters.size_spread * deaths]);
  }
  return swings;
}
