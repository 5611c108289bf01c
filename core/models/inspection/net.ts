import { z } from 'zod';
import { parseDocument } from '../../common/documents.ts';
import { InputError } from '../../common/errors.ts';
import { validate } from '../../common/validate.ts';
import {
  MAX_PLACES,
  netFault,
  netSchema,
  type PetriNet,
  placeSchema,
  truthValue,
} from '../../methods/petri-net/net.ts';
import { ALWAYS_POSSIBLE, ELECTRICAL_FINDINGS, ELECTRICAL_INNER_PLACES } from '../../parameters/electrical-places.ts';
import { AFDD_CERTAINTIES, ELECTRICAL_RULES } from '../../parameters/electrical-rules.ts';
import type { Settings } from '../../settings/settings.ts';

const sentence = z.string().min(1).max(500).optional();

const inspectionNetSchema = z.strictObject({
  format_version: z.literal(1, 'this version of firerisk reads format_version 1').default(1),
  ...netSchema.shape,
  /** A place with a question is a finding. */
  places: z.array(placeSchema.extend({ question: sentence, repair: sentence })).max(MAX_PLACES),
  /** By rule, the certainty of its outputs when an arc fault detection device is fitted. */
  afdd: z.record(z.string(), truthValue).default({}),
});

export type InspectionNet = z.output<typeof inspectionNetSchema>;

const BUILT_IN_NET: InspectionNet = {
  format_version: 1,
  goal: 'p60',
  places: [
    ...ELECTRICAL_FINDINGS.map(([id, label, question, repair]) => ({ id, label, question, repair })),
    ...Object.entries(ELECTRICAL_INNER_PLACES).map(([id, label]) => ({ id, label })),
  ].map((place) => (place.id in ALWAYS_POSSIBLE ? { ...place, initial: ALWAYS_POSSIBLE[place.id] } : place)),
  rules: ELECTRICAL_RULES,
  afdd: AFDD_CERTAINTIES,
};

/** The built-in net with other rules. An AFDD acts on those that keep the built-in names. */
function withRules(rules: { id?: unknown }[]): unknown {
  const afdd = Object.entries(BUILT_IN_NET.afdd).filter(([id]) => rules.some((rule) => rule?.id === id));
  return { ...BUILT_IN_NET, rules, afdd: Object.fromEntries(afdd) };
}

function inspectionFault({ places, rules, afdd }: InspectionNet): string | undefined {
  if (places.every(({ question }) => question === undefined)) return 'no place has a question';
  const unknown = Object.keys(afdd).find((rule) => !rules.some(({ id }) => id === rule));
  return unknown === undefined ? undefined : `afdd names ${unknown}, which is not among the rules`;
}

/** The user's net, or the built-in one. A file that is only a list of rules keeps the built-in places. */
export function inspectionNet({ electrical }: Settings): InspectionNet {
  if (!electrical.net) return BUILT_IN_NET;
  const { file, text } = electrical.net;
  const document = parseDocument(text, file);
  const net = validate(inspectionNetSchema, Array.isArray(document) ? withRules(document) : document, file);
  const fault = netFault(net) ?? inspectionFault(net);
  if (fault) throw new InputError(`${file}: ${fault}`);
  return net;
}

export function withAfdd(net: InspectionNet): PetriNet {
  const certainties = new Map(Object.entries(net.afdd));
  const rules = net.rules.map((rule) => {
    const outputs = Object.entries(rule.outputs).map(([place, usual]) => [place, certainties.get(rule.id) ?? usual]);
    return { ...rule, outputs: Object.fromEntries(outputs) };
  });
  return { ...net, rules };
}
