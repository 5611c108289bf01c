import { sum } from '../../../common/numbers.ts';
import { type BasicEvent, type Definition, type Expression, faultAt, type Parameter } from './model.ts';

const MAX_GROUP_EVENTS = 10_000;

export interface CommonCauseGroup extends Definition {
  model: string;
  members: BasicEvent[];
  /** One member's probability of failure, from all causes. */
  total: Expression;
  /** A factor without a level follows the one before. */
  factors: { level?: number; value: Expression }[];
}

type Operate = (operator: string, ...operands: Expression[]) => Expression;

interface GroupModel {
  firstLevel(size: number): number;
  /** By level k: the share of the total that each event failing exactly k members takes. */
  shares(factors: Expression[], size: number, operate: Operate): [number, Expression][];
}

function binomial(size: number, chosen: number): number {
  let ways = 1;
  for (let index = 1; index <= Math.min(chosen, size - chosen); index++) ways = (ways * (size - index + 1)) / index;
  return ways;
}

// The Open-PSA Model Exchange Format's four models; the alpha factors are for non-staggered testing.
const GROUP_MODELS = new Map<string, GroupModel>(
  Object.entries<GroupModel>({
    'beta-factor': {
      firstLevel: (size) => size,
      shares: ([beta], size, operate) => [
        [1, operate('sub', 1, beta)],
        [size, beta],
      ],
    },
    MGL: {
      firstLevel: () => 2,
      shares: (factors, size, operate) =>
        [...factors, 0].map((spreads, index) => [
          index + 1,
          operate('mul', 1 / binomial(size - 1, index), ...factors.slice(0, index), operate('sub', 1, spreads)),
        ]),
    },
    'alpha-factor': {
      firstLevel: () => 1,
      shares: (factors, size, operate) => {
        const weighted = factors.map((alpha, index) => operate('mul', index + 1, alpha));
        const total = operate('add', ...weighted);
        return weighted.map((each, index) => [index + 1, operate('div', each, total, binomial(size - 1, index))]);
      },
    },
    'phi-factor': {
      firstLevel: () => 1,
      shares: (factors, _size, operate) => {
        const one = operate('phi factors', ...factors);
        return factors.map((phi, index) => [index + 1, operate('mul', phi, one)]);
      },
    },
  }),
);

function factorsByLevel({ name, place, members, factors }: CommonCauseGroup, firstLevel: number): Expression[] {
  const byLevel = new Map<number, Expression>();
  let level = firstLevel - 1;
  for (const factor of factors) {
    level = factor.level ?? level + 1;
    if (level < firstLevel || level > members.length) {
      throw faultAt(place, `${name} has a factor for level ${level}, outside ${firstLevel}..${members.length}`);
    }
    if (byLevel.has(level)) throw faultAt(place, `${name} has two factors for level ${level}`);
    byLevel.set(level, factor.value);
  }
  return factors.map((_, index) => {
    const factor = byLevel.get(firstLevel + index);
    if (factor === undefined) throw faultAt(place, `${name} has no factor for level ${firstLevel + index}`);
    return factor;
  });
}

function* combinations<Item>(items: Item[], chosen: number): Generator<Item[]> {
  const picks = Array.from({ length: chosen }, (_, index) => index);
  for (;;) {
    yield picks.map((pick) => items[pick]);
    const moving = picks.findLastIndex((pick, index) => pick < items.length - chosen + index);
    if (moving < 0) return;
    picks[moving]++;
    for (let index = moving + 1; index < chosen; index++) picks[index] = picks[index - 1] + 1;
  }
}

/** Gives each member its causes: an event [A B] fails exactly A and B. Returns each level's probability. */
export function expandCommonCauses(group: CommonCauseGroup): Parameter[] {
  const { name, place, members } = group;
  const model = GROUP_MODELS.get(group.model);
  if (!model) {
    throw faultAt(place, `unsupported common-cause model ${group.model}; use ${[...GROUP_MODELS.keys()].join(', ')}`);
  }
  if (members.length < 2) throw faultAt(place, `the common-cause group ${name} needs at least two members`);
  const operate: Operate = (operator, ...operands) => ({ kind: 'operation', operator, operands, place });
  const factors = factorsByLevel(group, model.firstLevel(members.length)).map((each) =>
    operate('checked probability', each),
  );
  const total = operate('checked probability', group.total);
  const tooMany = members.length > MAX_GROUP_EVENTS || factors.length > Math.log2(MAX_GROUP_EVENTS);
  const shares = tooMany ? [] : model.shares(factors, members.length, operate);
  if (tooMany || sum(shares.map(([level]) => binomial(members.length, level))) > MAX_GROUP_EVENTS) {
    throw faultAt(place, `${name} expands to more than the limit of ${MAX_GROUP_EVENTS} common-cause events`);
  }
  return shares.map(([level, share]) => {
    const value = operate('mul', share, total);
    const probability: Parameter = { kind: 'parameter', name: `${name}, level ${level}`, place, value };
    for (const failed of combinations(members, level)) {
      const names = failed.map((member) => member.name).join(' ');
      const cause: BasicEvent = { kind: 'basic-event', name: `[${names}]`, place, probability };
      for (const member of failed) {
        member.causes ??= [];
        member.causes.push(cause);
      }
    }
    return probability;
  });
}
