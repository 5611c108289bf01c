// How far the ranking can be trusted: its ties, and the guesses that it rests on.
import { counted, listed, whole } from '../../common/wording.ts';
import { urgency } from '../../portfolio/ranking.ts';
import type { RankedBuilding, Summary } from '../../portfolio/summary.ts';
import { inWords } from './names.ts';

export interface Place {
  rank: number;
  /** The buildings with this rank, itself included. */
  sharedBy: number;
}

/** The fields that set one building apart from another most. */
export const TELLING_FIELDS = ['wall', 'sprinklers', 'stairs', 'stair_protection', 'detection', 'storeys', 'dwellings'];

/** Equal risks share a rank: 1, 2, 2, 4. `tiedButCut` more share the last one. */
export function placesOf(ranked: Pick<RankedBuilding, 'erl' | 'verdict'>[], tiedButCut = 0): Place[] {
  const scores = ranked.map(({ erl, verdict }) => urgency(erl, verdict));
  let place: Place = { rank: 0, sharedBy: 0 };
  const places = scores.map((score, index) => {
    if (score !== scores[index - 1]) place = { rank: index + 1, sharedBy: 0 };
    place.sharedBy++;
    return place;
  });
  place.sharedBy += tiedButCut;
  return places;
}

export function rankLabel({ rank, sharedBy }: Place): string {
  return `${sharedBy > 1 ? '=' : ''}${rank}`;
}

/** For a list of the first `shown` that ends inside a tie. */
export function cutTieSentence(places: Place[], shown: number): string | undefined {
  const last = places[shown - 1];
  const more = last ? last.rank - 1 + last.sharedBy - shown : 0;
  if (more === 0) return undefined;
  return `This list ends inside a tie: ${counted(last.sharedBy, 'building')} share rank ${whole(last.rank)}, and it leaves out ${whole(more)} of them.`;
}

export function guessedOrderSentence({ assessed, data_quality: { fields } }: Summary): string | undefined {
  const missingIn = (name: string): number => {
    const entry = fields.find(({ field }) => field === name);
    return entry ? entry.inferred + entry.defaulted : 0;
  };
  const missing = TELLING_FIELDS.filter((field) => missingIn(field) > 0);
  const mostly = missing.filter((field) => missingIn(field) > assessed / 2);
  if (assessed < 2 || missing.length === 0) return undefined;
  return mostly.length > 0
    ? `The ranking rests on guesses. For most buildings the register does not give the ${listed(mostly.map(inWords))}, so a dangerous one can rank low.`
    : `The ranking rests partly on guesses. For some buildings the register does not give the ${listed(missing.map(inWords))}.`;
}
