import { join } from 'node:path';
import Papa from 'papaparse';
import { readDocument, readText } from '../../../cli/files/disk.ts';
import type { SmokeCase } from '../../../core/methods/smoke/case.ts';
import { smokeCase } from '../../../core/methods/smoke/case-checks.ts';
import { type RoomTimes, type SmokeTimes, simulateSmoke } from '../../../core/methods/smoke/simulate.ts';

/** A case, and what CFAST made of it. */
export interface ReferenceCase {
  id: string;
  input: SmokeCase;
  /** By detector, or by `room.criterion`. */
  times: Map<string, number | null>;
  flagged: string[];
  cpuSeconds: number;
}

interface FullEntry {
  id: string;
  results: SmokeTimes & { sensitive: string[]; smoke_free_layer: string[]; cfast_cpu_10s_output_s: number };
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

function timesByName({ detector_activation_s, rooms }: SmokeTimes): Map<string, number | null> {
  const roomTimes = Object.entries(rooms).flatMap(([room, times]) =>
    CRITERIA.map((criterion) => [`${room}.${criterion}`, times[criterion]] as const),
  );
  return new Map([...Object.entries(detector_activation_s), ...roomTimes]);
}

/** The cases in a reference folder's zone-model/cases.json. */
export function casesInFolder(referenceFolder: string): ReferenceCase[] {
  const { cases } = readDocument(join(referenceFolder, 'zone-model/cases.json')) as { cases: FullEntry[] };
  return cases.map((entry) => ({
    id: entry.id,
    input: smokeCase.parse(entry),
    times: timesByName(entry.results),
    flagged: [...entry.results.sensitive, ...entry.results.smoke_free_layer],
    cpuSeconds: entry.results.cfast_cpu_10s_output_s,
  }));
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
