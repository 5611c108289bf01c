// What a register leaves open, the answers that a visit could bring, and what each would do to the risk.
import type { MeasureName } from '../../parameters/vocabulary.ts';
import type { FieldName } from '../fields.ts';
import { evidenceOf, type Protection } from '../likelihood/protection.ts';
import type { MeasureResult } from '../result.ts';
import { type Change, deathsIf } from '../risk.ts';
import type { Subject } from '../subject.ts';

export interface Answer {
  chance: (protection: Protection) => number;
  change: Change;
}

interface Question {
  field: FieldName;
  /** The measure that has the effect of the best answer, so that it need not be worked out again. */
  measure?: MeasureName;
  /** From best to worst. */
  answers: Answer[];
}

type Chance = Exclude<keyof Protection, 'errors'>;

/** `part` is the chance that stands for the field, and `better` is that chance's better value. */
function yesOrNo(field: FieldName, part: Chance, better: 0 | 1, measure?: MeasureName): Question {
  const answer = (value: number): Answer => ({
    chance: (protection) => (value === 1 ? protection[part] : 1 - protection[part]),
    change: (protection) => {
      protection[part] = value;
    },
  });
  return { field, measure, answers: [answer(better), answer(1 - better)] };
}

const sprinklered =
  (inFlats: number, inCorridor: number): Change =>
  (protection) => {
    protection.flatSprinklers = inFlats;
    protection.corridorSprinklers = inCorridor;
  };

const walled =
  (combustible: number, highly: number): Change =>
  (protection) => {
    protection.combustibleWall = combustible;
    protection.highlyCombustibleWall = highly;
  };

/** A field that is given has one answer with any chance. */
const QUESTIONS: Question[] = [
  {
    field: 'sprinklers',
    measure: 'sprinklers',
    answers: [
      { chance: ({ flatSprinklers }) => flatSprinklers, change: sprinklered(1, 1) },
      {
        chance: ({ flatSprinklers, corridorSprinklers }) => corridorSprinklers - flatSprinklers,
        change: sprinklered(0, 1),
      },
      { chance: ({ corridorSprinklers }) => 1 - corridorSprinklers, change: sprinklered(0, 0) },
    ],
  },
  {
    field: 'wall',
    measure: 'replace_cladding',
    answers: [
      {
        chance: ({ combustibleWall, highlyCombustibleWall }) => 1 - combustibleWall - highlyCombustibleWall,
        change: walled(0, 0),
      },
      { chance: ({ combustibleWall }) => combustibleWall, change: walled(1, 0) },
      { chance: ({ highlyCombustibleWall }) => highlyCombustibleWall, change: walled(0, 1) },
    ],
  },
  yesOrNo('detection', 'detection', 1, 'detection'),
  yesOrNo('warning', 'warning', 1, 'warning'),
  yesOrNo('smoke_control', 'smokeControl', 1, 'smoke_control'),
  yesOrNo('door_closers', 'closers', 1, 'door_closers'),
  yesOrNo('stairs', 'singleStair', 0),
  yesOrNo('stair_protection', 'openStair', 0, 'protect_stair'),
  yesOrNo('hazard_at_exit', 'exitHazard', 0, 'clear_exit'),
];

export interface Unknown {
  field: FieldName;
  answers: Answer[];
  /** The worst of those that have a chance. */
  worst: Answer;
  /** Deaths a year with the worst answer, and what they exceed those with the best by. */
  worstDeaths: number;
  swing: number;
}

export function unknownsOf(subject: Subject, deaths: number, measures: MeasureResult[]): Unknown[] {
  const unknowns: Unknown[] = [];
  for (const { field, measure, answers } of QUESTIONS) {
    let last = answers.length - 1;
    let chance = answers[last].chance(subject.protection);
    while (chance === 0) chance = answers[--last].chance(subject.protection);
    if (chance === 1) continue;

    const known = measure && measures.find((each) => each.measure === measure);
    const bestDeaths = known ? deaths - known.deaths_averted_per_year : deathsIf(subject, answers[0].change);
    // Today's figure is the mean over the answers, so of two, one gives the other.
    const worstDeaths =
      last === 1 ? bestDeaths + (deaths - bestDeaths) / chance : deathsIf(subject, answers[last].change);
    unknowns.push({ field, answers, worst: answers[last], worstDeaths, swing: Math.max(0, worstDeaths - bestDeaths) });
  }
  return unknowns;
}

export type Swing = Pick<Unknown, 'field' | 'swing'>;

const organised =
  (level: 'high' | 'low'): Change =>
  (protection, { plan, engine }) => {
    protection.errors = evidenceOf(plan.building.given, level, engine.hoe);
  };
const [WELL_ORGANISED, BADLY_ORGANISED] = [organised('high'), organised('low')];

const worn: Change = (protection, { engine: { decline } }) => {
  protection.wear = decline[decline.length - 1];
};

/** For each missing field: deaths a year at its worst plausible value, less those at its best. */
export function swingsOf(subject: Subject, deaths: number, unknowns: Unknown[]): Swing[] {
  const { given } = subject.plan.building;
  const swings: Swing[] = unknowns.map(({ field, swing }) => ({ field, swing }));
  const add = (field: FieldName, swing: number): number => swings.push({ field, swing: Math.max(0, swing) });
  if (given.organisation === undefined)
    add('organisation', deathsIf(subject, BADLY_ORGANISED) - deathsIf(subject, WELL_ORGANISED));
  if (given.years_since_maintenance === undefined) add('years_since_maintenance', deathsIf(subject, worn) - deaths);
  // Fires go nearly in proportion to the dwellings, and deaths in each to the head count.
  const bySize = 2 * subject.engine.settings.parameters.size_spread * deaths;
  if (given.dwellings === undefined) add('dwellings', bySize);
  if (given.occupants === undefined) add('occupants', bySize);
  return swings;
}
