import { countEntries, type Sizes } from './factor.ts';

/** Entries in all the cliques of one junction tree. */
export const MAX_TABLE_ENTRIES = 100_000_000;
/** A search for an order takes about as long, for each variable, as working through this many table entries. */
const SEARCH_COST_PER_VARIABLE = 4000;
const MOST_SEARCHES = 24;
const MOST_FAILED_SEARCHES = 9;

/** An order in which to sum variables out. */
export interface Elimination {
  /** Each step's variable, followed by its neighbours at the time. */
  cliques: number[][];
  /** The size of the junction tree that it gives. */
  entries: number;
}

/** Scores eliminating a variable, from its table's entries and the links that it would add. Lower goes first. */
type Heuristic = (entries: number, links: number, weightedLinks: number) => number;

// Finding the best order is NP-hard, and no one greedy rule wins on every network (Kjaerulff 1990).
const HEURISTICS: Heuristic[] = [
  (entries, _links, weightedLinks) => weightedLinks + entries / MAX_TABLE_ENTRIES,
  (entries, links) => links + entries / MAX_TABLE_ENTRIES,
  (entries, links) => (links === 0 ? 0 : entries),
];

type Graph = Map<number, Set<number>>;

function neighboursOf(graph: Graph, variable: number): Set<number> {
  return graph.get(variable) as Set<number>;
}

function linkScopes(scopes: number[][]): Graph {
  const graph: Graph = new Map();
  for (const scope of scopes) {
    for (const variable of scope) {
      if (!graph.has(variable)) graph.set(variable, new Set());
      for (const other of scope) if (other !== variable) neighboursOf(graph, variable).add(other);
    }
  }
  return graph;
}

function score(graph: Graph, variable: number, sizes: Sizes, heuristic: Heuristic): number {
  let entries = sizes[variable];
  const neighbours: number[] = [];
  for (const neighbour of neighboursOf(graph, variable)) {
    entries *= sizes[neighbour];
    if (entries > MAX_TABLE_ENTRIES) return Infinity;
    neighbours.push(neighbour);
  }
  let links = 0;
  let weightedLinks = 0;
  for (let first = 1; first < neighbours.length; first++) {
    const linked = neighboursOf(graph, neighbours[first]);
    for (let second = 0; second < first; second++) {
      if (linked.has(neighbours[second])) continue;
      links++;
      weightedLinks += sizes[neighbours[first]] * sizes[neighbours[second]];
    }
  }
  return heuristic(entries, links, weightedLinks);
}

/** Removes a variable and links its neighbours to each other. Gives the variables whose scores may have changed. */
function eliminate(graph: Graph, variable: number): Set<number> {
  const neighbours = neighboursOf(graph, variable);
  const changed = new Set(neighbours);
  graph.delete(variable);
  for (const neighbour of neighbours) neighboursOf(graph, neighbour).delete(variable);
  for (const first of neighbours) {
    const linked = neighboursOf(graph, first);
    for (const second of neighbours) {
      if (second === first || linked.has(second)) continue;
      const others = neighboursOf(graph, second);
      for (const shared of linked) if (others.has(shared)) changed.add(shared);
      linked.add(second);
      others.add(first);
    }
  }
  return changed;
}

/** A fixed factor from 1 to 2, which lets later searches take other turns while every run gives the same order. */
function jitter(variable: number, search: number): number {
  if (search < HEURISTICS.length) return 1;
  const mixed = Math.imul(variable + 1, 0x9e3779b1) ^ Math.imul(search, 0x85ebca6b);
  return 1 + (Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35) >>> 0) / 0x1_0000_0000;
}

/** One greedy search. It gives up once its tree would be larger than `mostEntries`. */
function searchOrder(scopes: number[][], sizes: Sizes, search: number, mostEntries: number): Elimination | undefined {
  const graph = linkScopes(scopes);
  const heuristic = HEURISTICS[search % HEURISTICS.length];
  const remaining = [...graph.keys()];
  const scores = new Float64Array(sizes.length);
  const rescore = (variable: number): void => {
    scores[variable] = score(graph, variable, sizes, heuristic) * jitter(variable, search);
  };
  remaining.forEach(rescore);

  const cliques: number[][] = [];
  const separators = new Set<string>();
  const keyOf = (variables: number[]): string => variables.toSorted((first, second) => first - second).join();
  let entries = 0;
  while (remaining.length > 0) {
    let best = 0;
    for (let place = 1; place < remaining.length; place++) {
      if (scores[remaining[place]] < scores[remaining[best]]) best = place;
    }
    const [variable] = remaining.splice(best, 1);
    const clique = [variable, ...neighboursOf(graph, variable)];
    // A clique that an earlier one holds whole needs no table of its own.
    if (!separators.has(keyOf(clique))) entries += countEntries(clique, sizes);
    if (entries > mostEntries) return undefined;
    separators.add(keyOf(clique.slice(1)));
    cliques.push(clique);
    eliminate(graph, variable).forEach(rescore);
  }
  return { cliques, entries };
}

/** The best order found in a time that is worth spending, or undefined if none stays within `mostEntries`. */
export function planElimination(scopes: number[][], sizes: Sizes, mostEntries: number): Elimination | undefined {
  const searchCost = scopes.length * SEARCH_COST_PER_VARIABLE;
  let best: Elimination | undefined;
  for (let search = 0; search < MOST_SEARCHES; search++) {
    best = searchOrder(scopes, sizes, search, best?.entries ?? mostEntries) ?? best;
    if (best === undefined && search + 1 >= MOST_FAILED_SEARCHES) break;
    const eachRuleTried = search + 1 >= HEURISTICS.length;
    if ((best || eachRuleTried) && (search + 1) * searchCost > (best?.entries ?? mostEntries)) break;
  }
  return best;
}
