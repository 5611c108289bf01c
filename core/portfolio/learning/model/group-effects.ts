// Hierarchical gamma-Poisson credibility (Jewell's model). Counts pass up a tree of groups, damped by the variance of
// each level; factors pass down, each group's prior being its parent's estimate without that group's own fires.
import type { Grouping } from './groupings.ts';
import { type Estimates, type Evidence, posteriorVariance } from './prior.ts';

/** One level's groups, a column at a time. */
class Level {
  readonly fires: Float64Array;
  readonly expected: Float64Array;
  /** Sums over the group's members of fires x fires, fires x expected and expected x expected. */
  readonly squares: Float64Array;
  /** The relative variance of each group's prior. */
  readonly variances: Float64Array;

  constructor(size: number) {
    [this.fires, this.expected] = [new Float64Array(size), new Float64Array(size)];
    this.squares = new Float64Array(3 * size);
    this.variances = new Float64Array(size).fill(1);
  }

  clear(): void {
    for (const column of [this.fires, this.expected, this.squares]) column.fill(0);
  }

  add(group: number, fires: number, expected: number): void {
    this.fires[group] += fires;
    this.expected[group] += expected;
    this.squares[3 * group] += fires * fires;
    this.squares[3 * group + 1] += fires * expected;
    this.squares[3 * group + 2] += expected * expected;
  }
}

/** How alike the surprises of two members of one group are, summed over pairs: `excess / pairs` estimates a variance. */
interface Likeness {
  excess: number;
  pairs: number;
}

/** One nesting, with the mean of each group's prior. The last level is the root. */
interface Tree {
  parents: Int32Array[];
  means: Float64Array[];
}

export class GroupEffects {
  /** Of each scale. */
  readonly variances: number[];
  readonly scales: string[];
  readonly #groupOf: Int32Array;
  readonly #spread: number;
  /** Working space, which the trees take in turn. */
  readonly #levels: Level[];
  readonly #trees: Tree[];
  /** Of the narrowest groups, averaged over the trees. */
  #groups: Estimates;

  /** `spread` is the prior's for each scale. */
  constructor({ scales, groupOf, trees }: Grouping, spread: number) {
    const size = trees[0][0].length;
    [this.scales, this.#groupOf, this.#spread] = [scales, groupOf, spread];
    this.variances = scales.map(() => spread ** 2);
    this.#groups = { factor: new Float64Array(size).fill(1), variance: new Float64Array(size) };
    this.#trees = trees.map((parents) => ({
      parents,
      means: [...parents, [0]].map(({ length }) => new Float64Array(length).fill(1)),
    }));
    this.#levels = [...scales, 'root'].map(
      (_, at) => new Level(Math.max(...this.#trees.map(({ means }) => means[at].length))),
    );
  }

  improve({ fires, expected, buildingVariance }: Evidence): void {
    const [groupOf, narrowest, before] = [this.#groupOf, this.#levels[0], this.#groups.factor];
    narrowest.clear();
    for (let building = 0; building < fires.length; building++) {
      const group = groupOf[building];
      if (group < 0) continue;
      const damping = 1 / (1 + buildingVariance * expected[building]);
      narrowest.add(group, damping * fires[building], (damping * expected[building]) / before[group]);
    }

    const [factor, variance] = [new Float64Array(before.length), this.#groups.variance.fill(0)];
    const likeness = this.scales.map(() => ({ excess: 0, pairs: 0 }));
    const share = 1 / this.#trees.length;
    for (const tree of this.#trees) {
      this.#passUp(tree);
      for (let level = this.scales.length - 1; level >= 0; level--) this.#passDown(tree, level, likeness[level]);
      // The overall level is the attributes' to carry.
      const root = this.#levels[this.scales.length];
      const overall = (1 + root.fires[0]) / (1 + root.expected[0]);
      const [means, priors] = [tree.means[0], narrowest.variances];
      for (let group = 0; group < factor.length; group++) {
        const seen = 1 + priors[group] * narrowest.fires[group];
        factor[group] +=
          (share * means[group] * seen) / (1 + priors[group] * means[group] * narrowest.expected[group]) / overall;
        variance[group] += (share * priors[group]) / seen;
      }
    }
    for (const [level, { excess, pairs }] of likeness.entries()) {
      // The estimate is about normal, with a variance of 2 / pairs.
      const logLikelihood = (trial: number): number => (share * (2 * excess * trial - pairs * trial ** 2)) / 4;
      this.variances[level] = posteriorVariance(this.#spread, 1, logLikelihood);
    }
    for (let building = 0; building < fires.length; building++) {
      const group = groupOf[building];
      if (group >= 0) expected[building] *= factor[group] / before[group];
    }
    this.#groups = { factor, variance };
  }

  /** Multiplies this part into each building's estimate. `shared` is the variance of the overall level, which is left out. */
  applyTo({ factor, variance }: Estimates, shared: number): void {
    const unplaced = this.variances.reduce((total, each) => total + each);
    for (let building = 0; building < factor.length; building++) {
      const group = this.#groupOf[building];
      if (group >= 0) factor[building] *= this.#groups.factor[group];
      variance[building] += group < 0 ? unplaced : Math.max(0, this.#groups.variance[group] - shared);
    }
  }

  #passUp({ parents, means }: Tree): void {
    const levels = this.#levels;
    for (const [level, parentOf] of parents.entries()) {
      const [{ fires, expected }, above, variance, mean] = [
        levels[level],
        levels[level + 1],
        this.variances[level],
        means[level],
      ];
      above.clear();
      for (let group = 0; group < parentOf.length; group++) {
        const damping = 1 / (1 + variance * mean[group] * expected[group]);
        above.add(parentOf[group], damping * fires[group], damping * expected[group]);
      }
    }
  }

  #passDown({ parents, means }: Tree, level: number, likeness: Likeness): void {
    const { fires, expected, squares, variances: variance } = this.#levels[level];
    const [above, own, parentOf] = [this.#levels[level + 1], this.variances[level], parents[level]];
    const [mean, parentMean, parentVariance] = [means[level], means[level + 1], above.variances];
    let [excess, allPairs] = [0, 0];
    for (let group = 0; group < parentOf.length; group++) {
      const parent = parentOf[group];
      const seen = fires[group];
      const due = expected[group];
      const damping = 1 / (1 + own * mean[group] * due);
      const others = 1 + parentVariance[parent] * (above.fires[parent] - damping * seen);
      const othersDue = 1 + parentVariance[parent] * parentMean[parent] * (above.expected[parent] - damping * due);
      const prior = (parentMean[parent] * others) / othersDue;
      const inherited = parentVariance[parent] / others;
      mean[group] = prior;
      variance[group] = own + inherited;

      const pairs = prior * prior * (due * due - squares[3 * group + 2]);
      const alike = seen * seen - squares[3 * group] - 2 * prior * (seen * due - squares[3 * group + 1]) + pairs;
      const noise = 1 + variance[group] * prior * due;
      excess += (alike - inherited * pairs) / (noise * noise);
      allPairs += pairs / (noise * noise);
    }
    likeness.excess += excess;
    likeness.pairs += allPairs;
  }
}
