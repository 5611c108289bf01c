import type { Settings } from '../../settings/settings.ts';
import { type InspectionNet, inspectionNet } from './net.ts';

/** A fault that an inspector can find. */
export interface Finding {
  place: string;
  label: string;
  question: string;
  repair: string;
  /** Its position among the net's places. */
  index: number;
}

/** In the order of the checklist. */
export function findingsOf(net: InspectionNet): Finding[] {
  return net.places.flatMap(({ id, label = id, question, repair = `Put right: ${label}` }, index) =>
    question === undefined ? [] : [{ place: id, label, question, repair, index }],
  );
}

export function findingPlaces(settings: Settings): { place: string; label: string }[] {
  return findingsOf(inspectionNet(settings)).map(({ place, label }) => ({ place, label }));
}
