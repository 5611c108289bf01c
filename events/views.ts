// What a program needs to show results to a person: the report in parts, a map, and one building with its what-ifs.
import { z } from 'zod';
import { buildingInput } from '../core/building/fields.ts';
import { ACTIONS, VERDICTS } from '../core/parameters/vocabulary.ts';
import { totals } from './assessments.ts';
import { building, buildingQuery } from './buildings.ts';
import { count } from './names.ts';

const markup = z.string().describe("HTML in the report's classes, with users' text escaped");

export const summary = totals.loose().meta({ id: 'Summary', description: "The bundle's summary.json" });

export const chosenOptions = z.record(z.string(), z.unknown()).describe('The options as they were sent');

export const report = z
  .object({
    sections: z.array(z.object({ id: z.string(), label: markup, html: markup })),
    groups: z
      .array(z.object({ column: z.string(), values: z.array(z.string()) }))
      .describe('What the buildings can be filtered by'),
    highest_ids: z.array(z.string()).describe('The buildings that the links to #building-1 and on name'),
    ranking_caution: z.string().optional(),
  })
  .meta({ id: 'Report' });

export const mapQuery = buildingQuery.omit({ order: true, direction: true });

const mapCell = z.object({
  latitude: z.number(),
  longitude: z.number(),
  buildings: count,
  worst_verdict: z.enum(VERDICTS),
  most_urgent_action: z.enum(ACTIONS).optional(),
  within: z.string().describe('Give this as `within` to list its buildings'),
});

export const buildingMap = z
  .object({
    cells: z.array(mapCell).describe('Neighbours are merged where there are many'),
    unplaced: count.describe('Buildings that match, and have no coordinates'),
  })
  .meta({ id: 'BuildingMap' });

export const reasons = z
  .object({
    html: markup,
    place: z
      .object({ rank: count, shared_by: count })
      .optional()
      .describe("In the report's order, from 1. Equal risks share a rank. Absent where the assessment has no index"),
    given: buildingInput.optional().describe('The fields as they were read. Absent from results of release 0.1.0'),
    checklist: z.array(z.object({ place: z.string(), question: z.string() })).describe('The electrical inspection'),
  })
  .meta({ id: 'Reasons' });

export const whatIfQuery = z
  .object({ changes: z.string().max(4000).describe('Building fields to lay over those given, as a JSON object') })
  .partial();

export const whatIf = z
  .object({
    before: building.describe("Worked out afresh, so it can differ from a result of an earlier release's engine"),
    after: building,
    plot: z.string().describe('Both F-N curves against the limits, as SVG'),
  })
  .meta({ id: 'WhatIf' });

export const columnsQuery = z
  .object({
    holds: z.enum(['buildings', 'incidents']).describe('What its rows are, which helps to find the header'),
    sheet: z.string().max(200),
    encoding: z.string().max(40),
  })
  .partial();

export const uploadColumns = z
  .object({ columns: z.array(z.object({ name: z.string(), samples: z.array(z.string()) })) })
  .meta({ id: 'UploadColumns' });

export type MapCell = z.output<typeof mapCell>;
export type ViewQuery = z.output<typeof whatIfQuery> & z.output<typeof columnsQuery>;
