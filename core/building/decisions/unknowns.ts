// What a register leaves open, the answers that a visit could bring, and what each would do to the risk.
import { zeros } from '../../common/numbers.ts';
import type { MeasureName } from '../../parameters/vocabulary.ts';
import type { FieldName } from '../fields.ts';
import type { Protection } from '../likelihood/protection.ts';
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

    let known: MeasureResult | undefined;
    for (const each of measures) if (each.measure === measure) known = each;
    const bestDeaths = known ? deaths - known.deaths_averted_per_year : deathsIf(subject, answers[0].change);
    // Today's figure is the mean over the answers, so of two, one gives the other.
    const worstDeaths =
      last === 1 ? bestDeaths + (deaths - bestDeaths) / chance : deathsIf(subject, answers[last].change);
    unknowns.push({ field, answers, worst: answers[last], worstDeaths, swing: Math.max(0, worstDeaths - bestDeaths) });
  }
  return unknowns;
}

const UNASKED: FieldName[] = ['organisation', 'years_since_maintenance', 'dwellings', 'occupants'];
const [ORGANISATION, YEARS, DWELLINGS, OCCUPANTS] = UNASKED.keys();

export const SWING_FIELDS = [...UNASKED, ...QUESTIONS.map(({ field }) => field)];

/** The level settles the errors that no answer has. */
const wellOrganised: Change = (protection) => {
  protection.errors = { present: protection.errors.present, absent: ~protection.errors.present };
};
const badlyOrganised: Change = (protection) => {
  protection.errors = { present: ~protection.errors.absent, absent: protection.errors.absent };
};

const worn: Change = (protection, { engine: { decline } }) => {
  protection.wear = decline[decline.length - 1];
};

/** For each of SWING_FIELDS that is missing: deaths a year at its worst plausible value, less those at its best. */
export function swingsOf(subject: Subject, deaths: number, unknowns: Unknown[]): number[] {
  const { given } = subject.plan.building;
  const swings = zeros(SWING_FIELDS.length);
  for (const { field, swing } of unknowns) swings[SWING_FIELDS.indexOf(field)] = swing;
  if (given.organisation === undefined)
    swings[ORGANISATION] = Math.max(0, deathsIf(subject, badlyOrganised) - deathsIf(subject, wellOrganised));
  if (given.years_since_maintenance === undefined) swings[YEARS] = Math.max(0, deathsIf(subject, worn) - deaths);
  // Fires go nearly in proportion to the dwellings, and deaths in each to the head count.
  const bySize = 2 * subject.engine.settings.parameters.size_spread * deaths;
  if (given.dwellings === undefined) swings[DWELLINGS] = bySize;
  if (given.occupants === undefined) swings[OCCUPANTS] = bySize;
  return swings;
}
