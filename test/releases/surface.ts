// What a program can depend on, as lists of names. Each release's surface.json was made with these functions.
import type { Command } from 'commander';

/** Maps whose keys are data, not fields. */
const KEYED_BY_DATA = /\.(flags|files|parameters|distributions)$/;

const distinct = (names: string[]) => [...new Set(names)].sort();

export function flagsOf(command: Command, path = command.name()): string[] {
  return [
    path,
    ...command.options.flatMap(({ long, argChoices = [] }) =>
      [long, ...argChoices.map((word) => `${long} ${word}`)].map((flag) => `${path} ${flag}`),
    ),
    ...command.commands.flatMap((child) => flagsOf(child, `${path} ${child.name()}`)),
  ];
}

export function exportsOf(indexSource: string): string[] {
  return distinct(
    [...indexSource.matchAll(/export (?:type )?\{([^}]*)\}/g)].flatMap(
      ([, names]) => names.match(/\w+(?=\s*(,|$))/g) ?? [],
    ),
  );
}

/** The path of every field in a value. A list's items share one. */
export function fieldsOf(value: unknown, path: string): string[] {
  if (value === undefined) return [];
  if (value === null || typeof value !== 'object' || KEYED_BY_DATA.test(path)) return [path];
  const entries = Array.isArray(value)
    ? value.map((item) => [path, item])
    : Object.entries(value).map(([key, entry]) => [`${path}.${key}`, entry]);
  return distinct([path, ...entries.flatMap(([inner, entry]) => fieldsOf(entry, inner))]);
}

/** Each route with its parameters and statuses, and each field and enumerated value of its request and its answer. */
export function routesOf({ paths, components }): string[] {
  const fields = (schema, path: string): string[] => {
    if (!schema || KEYED_BY_DATA.test(path)) return [];
    if (schema.$ref) return [`${path}: ${schema.$ref.split('/').at(-1)}`];
    return [
      ...(schema.enum ?? []).map((word) => `${path} = ${word}`),
      ...[schema.items, schema.additionalProperties, ...(schema.anyOf ?? []), ...(schema.oneOf ?? [])].flatMap(
        (inner) => fields(inner, path),
      ),
      ...Object.entries(schema.properties ?? {}).flatMap(([key, inner]) => [
        `${path}.${key}`,
        ...fields(inner, `${path}.${key}`),
      ]),
    ];
  };
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { operationId, parameters, requestBody, responses }]) => {
      const [status, { content = {} }] = Object.entries(responses)[0];
      return [
        `${operationId}: ${method} ${path} ${status}`,
        ...parameters.map(({ name }) => `${operationId} ${name}`),
        ...fields(requestBody?.content['application/json'].schema, `${operationId} request`),
        ...fields(content['application/json']?.schema, `${operationId} answer`),
      ];
    }),
  );
  return distinct([...routes, ...Object.entries(components.schemas).flatMap(([name, schema]) => fields(schema, name))]);
}

/** Calls each of the library's functions as a program would, and gives the fields of the results. */
export function resultsOf(library, { lopa, tree, smoke }): string[] {
  const building = {
    storeys: 6,
    dwellings: 24,
    sprinklers: 'none',
    years_since_maintenance: 4,
    findings: { p01: true },
  };
  const network = 'network n {}\nvariable a { type discrete [2] { yes, no }; }\nprobability (a) { table 0.1, 0.9; }';
  const results = {
    assessBuilding: library.assessBuilding(building, { settings: { samples: 100 }, seed: 2 }),
    ignition: library.ignition(8500, { model: 'australian' }),
    inspection: library.inspection({ findings: { p23: true, p32: true } }, {}),
    lopa: library.lopa(lopa),
    faultTree: library.faultTree([{ file: 'tree.yaml', text: tree }], { cutSets: 5, importance: true }),
    bayes: library.bayes({ file: 'net.bif', text: network }, {}),
    smoke: library.smoke(smoke, { series: false }),
  };
  return Object.entries(results).flatMap(([name, result]) => fieldsOf(result, name));
}
