import { join } from 'node:path';
import Papa from 'papaparse';
import { readDocument, readText } from '../../../cli/files/disk.ts';
import type { SmokeCase } from '../../../core/methods/smoke/case.ts';
import { smokeCase } from '../../../core/methods/smoke/case-checks.ts';
import { type RoomTimes, type SmokeTimes, simulateSmoke } from '../../../core/methods/smoke/simulate.ts';

type StoreyTimes = SmokeTimes['stair_visibility_below_10m_by_storey_s'];

/** A case, and what CFAST made of it. */
export interface ReferenceCase {
  id: string;
  input: SmokeCase;
  /** By detector, by `room.criterion`, or by `stair_visibility_below_10m_by_storey_s.storey`. */
  times: Map<string, number | null>;
  flagged: string[];
  /** With output every 10 s. The reference has none for a stair as one zone. */
  cpuSeconds?: number;
}

interface FullResults extends Pick<SmokeTimes, 'detector_activation_s' | 'rooms'> {
  stair_visibility_below_10m_by_storey_s?: StoreyTimes;
  sensitive: string[];
  smoke_free_layer: string[];
  cfast_cpu_10s_output_s?: number;
}

interface FullEntry {
  id: string;
  results: FullResults & { shaft_option?: FullResults };
}

interface ShortEntry {
  id: string;
  results: {
    detectors: SmokeTimes['detector_activation_s'];
    rooms: Record<string, (number | null)[]>;
    flagged?: string[];
    cpu_s: number;
  };
}

export const BY_STOREY = 'stair_visibility_below_10m_by_storey_s';
const CRITERIA: (keyof RoomTimes)[] = [
  'interface_below_2m_s',
  'upper_above_200C_s',
  'lower_above_60C_s',
  'visibility_below_10m_s',
  'fed_co_0p3_s',
  'fed_thermal_0p3_s',
];

export function readTable(path: string): Record<string, string>[] {
  return Papa.parse<Record<string, string>>(readText(path), { header: true, skipEmptyLines: true }).data;
}

function storeysByName(times: StoreyTimes = {}): [string, number | null][] {
  return Object.entries(times).map(([storey, time]) => [`${BY_STOREY}.${storey}`, time]);
}

function timesByName(times: SmokeTimes | FullResults): Map<string, number | null> {
  const roomTimes = Object.entries(times.rooms).flatMap(([room, ofRoom]) =>
    CRITERIA.map((criterion) => [`${room}.${criterion}`, ofRoom[criterion]] as const),
  );
  return new Map([...Object.entries(times.detector_activation_s), ...roomTimes, ...storeysByName(times[BY_STOREY])]);
}

function withStairAsShaft(input: SmokeCase): SmokeCase {
  return { ...input, rooms: input.rooms.map((room) => ({ ...room, shaft: room.id === 'stair' })) };
}

/** The cases in a folder's cases.json. One with results for the stair as a single zone counts again, as `id-shaft`. */
export function casesInFolder(folder: string): ReferenceCase[] {
  const { cases } = readDocument(join(folder, 'cases.json')) as { cases: FullEntry[] };
  const caseOf = (id: string, input: SmokeCase, results: FullResults): ReferenceCase => ({
    id,
    input,
    times: timesByName(results),
    flagged: [...results.sensitive, ...results.smoke_free_layer],
    cpuSeconds: results.cfast_cpu_10s_output_s,
  });
  return cases.flatMap((entry) => {
    const { id, results } = entry;
    const input = smokeCase.parse(entry);
    const asShaft = results.shaft_option ? [caseOf(`${id}-shaft`, withStairAsShaft(input), results.shaft_option)] : [];
    return [caseOf(id, input, results), ...asShaft];
  });
}

/** The project's own record of the 24 cases. */
export function recordedCases(): ReferenceCase[] {
  const entries = readDocument(
    join(import.meta.dirname, '../../../test/core/methods/smoke/cfast-times.yaml'),
  ) as ShortEntry[];
  return entries.map((entry) => {
    const { detectors, rooms, flagged = [], cpu_s } = entry.results;
    const roomTimes = Object.entries(rooms).flatMap(([room, times]) =>
      CRITERIA.map((criterion, index) => [`${room}.${criterion}`, times[index]] as const),
    );
    const times = new Map([...Object.entries(detectors), ...roomTimes]);
    return { id: entry.id, input: smokeCase.parse(entry), times, flagged, cpuSeconds: cpu_s };
  });
}

/** One time from two runs. "Never" counts as the end of the run. */
export interface TimePair {
  name: string;
  ours: number;
  other: number;
  /** By either run. */
  isReached: boolean;
}

function pairTimes(label: string, input: SmokeCase, others: Iterable<[string, number | null]>): TimePair[] {
  const times = timesByName(simulateSmoke(input));
  return [...others].map(([name, other]) => {
    const ours = times.get(name);
    if (ours === undefined) throw new Error(`${label} has no time named ${name}`);
    const never = input.duration_s;
    return {
      name: `${label} ${name}`,
      ours: ours ?? never,
      other: other ?? never,
      isReached: (ours ?? other) !== null,
    };
  });
}

export function pairWithCfast({ id, input, times, flagged }: ReferenceCase): TimePair[] {
  return pairTimes(
    id,
    input,
    [...times].filter(([name]) => !flagged.includes(name)),
  );
}

export function pairWithHalfSteps(label: string, input: SmokeCase): TimePair[] {
  return pairTimes(label, input, timesByName(simulateSmoke(input, { stepScale: 0.5 })));
}

export function agreesWithCfast({ ours, other }: TimePair): boolean {
  return Math.abs(ours - other) <= Math.max(15, 0.15 * other);
}

export function survivesHalving({ ours, other }: TimePair): boolean {
  return Math.abs(ours - other) <= Math.max(2, 0.02 * ours);
}
