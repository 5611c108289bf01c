import { isMap, isNode, isScalar, isSeq, LineCounter, parseDocument as parseYamlNodes } from 'yaml';
import { z } from 'zod';
import { parseDocument } from '../../../common/documents.ts';
import { validate } from '../../../common/validate.ts';
import { expandCommonCauses } from '../model/common-cause.ts';
import { type BasicEvent, type Expression, type Formula, faultAt, type Gate, type Place } from '../model/model.ts';
import { checkedConnective, DECIMAL, type Draft, MAX_NESTING, type ModelSource, UNREAD } from './draft.ts';

type Path = (string | number)[];

const CONNECTIVES = ['and', 'or', 'not', 'nand', 'nor', 'xor', 'iff', 'imply'] as const;

/** Spreadsheets and forms export numbers in quotes. */
function numeric<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>> {
  return z.preprocess(
    (value) => (typeof value === 'string' && DECIMAL.test(value.trim()) ? Number(value) : value),
    schema,
  );
}

const name = z.union([z.string().trim().min(1), z.number().transform(String)], 'expected a name');
const label = name
  .or(z.literal(''))
  .nullish()
  .transform((text) => text || undefined);
const hours = numeric(z.number().positive()).optional();

// Entries are checked one by one, so that each message has its own line and a name such as __proto__ survives.
const entries = z
  .custom<object>((value) => typeof value === 'object' && !Array.isArray(value), 'expected names, each with a value')
  .nullish()
  .transform((value): [string, unknown][] => Object.entries(value ?? {}));

const documentSchema = z.strictObject({
  format_version: numeric(z.literal(1, 'only format version 1 can be read')).optional(),
  top: name.optional(),
  mission_time_h: hours,
  gates: entries,
  events: entries,
  common_causes: entries,
});

const formulaSchema = z.strictObject({
  label,
  ...(Object.fromEntries(CONNECTIVES.map((kind) => [kind, z.unknown().optional()])) as Record<
    (typeof CONNECTIVES)[number],
    z.ZodOptional<z.ZodUnknown>
  >),
  atleast: numeric(z.int().min(0)).optional(),
  atmost: numeric(z.int().min(0)).optional(),
  of: z.array(z.unknown()).optional(),
});

const lawSchema = z.strictObject({
  label,
  probability: numeric(z.number()).optional(),
  rate_per_h: numeric(z.number().min(0)).optional(),
  repair_time_h: hours,
  test_interval_h: hours,
  weibull_scale_h: hours,
  weibull_shape: numeric(z.number().positive()).optional(),
});

const groupSchema = lawSchema.extend({ members: z.array(name), beta: numeric(z.number()) });

const TIME: Expression = { kind: 'mission-time' };

function readLaw({ label: _, ...law }: z.output<typeof lawSchema>, place: Place): Expression {
  const operation = (operator: string, ...operands: Expression[]): Expression => ({
    kind: 'operation',
    operator,
    operands: [...operands, TIME],
    place,
  });
  const { probability, rate_per_h: rate, repair_time_h: repair, test_interval_h: interval } = law;
  const { weibull_scale_h: scale, weibull_shape: shape } = law;
  const given = Object.values(law).filter((value) => value !== undefined).length;
  if (probability !== undefined && given === 1) return probability;
  if (scale && shape && given === 2) return operation('Weibull', scale, shape, 0);
  if (rate === undefined || probability !== undefined || scale || shape) {
    const laws =
      'probability; rate_per_h, with any repair_time_h or test_interval_h; weibull_scale_h with weibull_shape';
    throw faultAt(place, `give one of: ${laws}`);
  }
  if (interval) return operation('periodic-test', rate, ...(repair ? [1 / repair] : []), interval, interval);
  return repair ? operation('GLM', 0, rate, 1 / repair) : operation('exponential', rate);
}

/** The line of the deepest part of the path that can be found. */
function lineOf(text: string, path: Path): number {
  const lineCounter = new LineCounter();
  let node: unknown = parseYamlNodes(text, { lineCounter, uniqueKeys: false }).contents;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (isNode(marker)) offset = marker.range?.[0] ?? offset;
  }
  return lineCounter.linePos(offset).line;
}

class ShortFormReader {
  private readonly source: ModelSource;
  private readonly draft: Draft;

  constructor(source: ModelSource, draft: Draft) {
    this.source = source;
    this.draft = draft;
  }

  place(path: Path): Place {
    return () => `${this.source.file}, line ${lineOf(this.source.text, path)}`;
  }

  check<Schema extends z.ZodType>(schema: Schema, value: unknown, path: Path): z.output<Schema> {
    const parsed = schema.safeParse(value);
    if (parsed.success) return parsed.data;
    const [issue] = parsed.error.issues;
    const inner = [...issue.path.map(String), ...('keys' in issue ? issue.keys.slice(0, 1) : [])];
    return validate(schema, value, [this.place([...path, ...inner])(), ...path.slice(1, 2)].join(': '));
  }

  formula(value: unknown, path: Path): Formula {
    const place = this.place(path);
    if (path.length > MAX_NESTING) throw faultAt(place, `formulas are nested past the limit of ${MAX_NESTING / 2}`);
    if (typeof value !== 'object' || value === null)
      return this.draft.events.find(this.check(name, value, path), place);
    const { label: _, atleast: min, atmost: max, ...lists } = this.check(formulaSchema, value, path);
    const keys = Object.keys(lists) as (keyof typeof lists)[];
    const [key] = keys;
    if (keys.length !== 1 || (key === 'of') !== (min !== undefined || max !== undefined)) {
      throw faultAt(place, `give exactly one of ${CONNECTIVES.join(', ')}, or atleast or atmost with of`);
    }
    const inputs = [lists[key]].flat().map((input, index) => this.formula(input, [...path, key, index]));
    const counting = max === undefined ? 'atleast' : 'cardinality';
    return checkedConnective({ kind: key === 'of' ? counting : key, inputs, min, max }, place);
  }

  gate(gateName: string, value: unknown): void {
    const path = ['gates', gateName];
    const gate: Gate = { kind: 'gate', name: gateName, place: this.place(path), formula: UNREAD };
    if (typeof value === 'object' && value !== null) gate.label = this.check(formulaSchema, value, path).label;
    this.draft.events.define(gate);
    this.draft.bodies.push(() => {
      gate.formula = this.formula(value, path);
    });
  }

  event(eventName: string, value: unknown): void {
    const path = ['events', eventName];
    const heading = { name: eventName, place: this.place(path) };
    if (typeof value === 'boolean') {
      this.draft.events.define({ kind: 'house-event', ...heading, state: value });
      return;
    }
    const law = this.check(lawSchema, typeof value === 'object' && value ? value : { probability: value }, path);
    const probability = readLaw(law, heading.place);
    this.draft.events.define({ kind: 'basic-event', ...heading, label: law.label, probability });
  }

  group(groupName: string, value: unknown): void {
    const path = ['common_causes', groupName];
    const place = this.place(path);
    const { members: names, beta, ...law } = this.check(groupSchema, value, path);
    const members = names.map((each) =>
      this.draft.events.define<BasicEvent>({ kind: 'basic-event', name: each, place }),
    );
    const heading = this.draft.groups.define({ name: groupName, place });
    const group = { ...heading, model: 'beta-factor', members, total: readLaw(law, place), factors: [{ value: beta }] };
    this.draft.groupLevels.push(...expandCommonCauses(group));
  }
}

/** Adds a YAML or JSON file in the short form to the model. */
export function readShortForm(source: ModelSource, draft: Draft): void {
  const reader = new ShortFormReader(source, draft);
  const document = reader.check(documentSchema, parseDocument(source.text, source.file) ?? {}, []);
  const agreed = <Value>(key: string, earlier?: Value, given?: Value): Value | undefined => {
    if (earlier === undefined || given === undefined || earlier === given) return given ?? earlier;
    throw faultAt(reader.place([key]), `an earlier file gives another ${key}`);
  };
  draft.top = agreed('top', draft.top, document.top);
  draft.missionTimeH = agreed('mission_time_h', draft.missionTimeH, document.mission_time_h);
  for (const [gateName, value] of document.gates) reader.gate(gateName.trim(), value);
  for (const [eventName, value] of document.events) reader.event(eventName.trim(), value);
  for (const [groupName, value] of document.common_causes) reader.group(groupName, value);
}
