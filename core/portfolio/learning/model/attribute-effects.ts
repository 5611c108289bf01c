// A smooth curve for each attribute: a slope, bends and a level for "unknown", each with a normal prior whose variance
// is itself learned. All are fitted together, a step of Fisher scoring at a time.
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { sum } from '../../../common/numbers.ts';
import { BINS, stepsAt, UNKNOWN_BIN } from './attributes.ts';
import { type Estimates, type Evidence, posteriorVariance } from './prior.ts';

/** Of the slope's prior spread. */
const BEND_SHARE = 0.6;
const BEND_WIDTH_STEPS = 0.7;
const LONGEST_MOVE = 1;

/** Columns of the design that share a prior variance. */
interface Term {
  columns: number[];
  spread: number;
  variance: number;
}

/** An attribute that varies. Each of its bins that holds a building has a slot: a row of the design. */
interface Curve {
  attribute: number;
  bins: Uint8Array;
  slotOf: Int32Array;
}

/** The log ratio of the rates at an attribute's 90th and 10th percentiles, with buildings weighed by their fires. */
export interface Contrast {
  attribute: number;
  lowBin: number;
  highBin: number;
  log: number;
  deviation: number;
}

function shapesOf(counts: number[], spread: number): { spread: number; shapes: ((bin: number) => number)[] }[] {
  const known = [...counts.keys()].filter((bin) => bin !== UNKNOWN_BIN && counts[bin] > 0);
  const centred = (shape: (steps: number) => number): ((bin: number) => number) => {
    const mean = sum(known.map((bin) => counts[bin] * shape(stepsAt(bin)))) / sum(known.map((bin) => counts[bin]));
    return (bin) => (bin === UNKNOWN_BIN ? 0 : shape(stepsAt(bin)) - mean);
  };
  const knots = [...new Set(known.map((bin) => Math.round(stepsAt(bin))))];
  const bends = knots.map((knot) => centred((steps) => Math.exp(-0.5 * ((steps - knot) / BEND_WIDTH_STEPS) ** 2)));
  return [
    { spread, shapes: known.length > 1 ? [centred((steps) => steps)] : [] },
    { spread: BEND_SHARE * spread, shapes: known.length > 2 ? bends : [] },
    { spread, shapes: counts[UNKNOWN_BIN] > 0 ? [(bin: number) => Number(bin === UNKNOWN_BIN)] : [] },
  ].filter(({ shapes }) => shapes.length > 0);
}

export class AttributeEffects {
  readonly #size: number;
  readonly #curves: Curve[] = [];
  readonly #terms: Term[] = [];
  /** Slots by columns. Slot 0 and column 0 are the level, which every building has. */
  readonly #design: Matrix;
  #weights: Matrix;
  #covariance: Matrix;
  #informationBySlot: number[] = [];

  constructor(allBins: Uint8Array[], spread: number) {
    this.#size = allBins[0].length;
    const entries = [[0, 0, 1]];
    let [slots, columns] = [1, 1];
    for (const [attribute, bins] of allBins.entries()) {
      const counts = new Array<number>(BINS).fill(0);
      for (let at = 0; at < bins.length; at++) counts[bins[at]]++;
      const filled = [...counts.keys()].filter((bin) => counts[bin] > 0);
      if (filled.length < 2) continue;
      const slotOf = new Int32Array(BINS);
      for (const bin of filled) slotOf[bin] = slots++;
      this.#curves.push({ attribute, bins, slotOf });
      for (const term of shapesOf(counts, spread)) {
        const own = term.shapes.map(() => columns++);
        this.#terms.push({ columns: own, spread: term.spread, variance: term.spread ** 2 });
        for (const [at, shape] of term.shapes.entries())
          entries.push(...filled.map((bin) => [slotOf[bin], own[at], shape(bin)]));
      }
    }
    this.#design = new Matrix(slots, columns);
    for (const [slot, column, value] of entries) this.#design.set(slot, column, value);
    this.#weights = new Matrix(columns, 1);
    this.#covariance = new Matrix(columns, columns);
  }

  improve(evidence: Evidence): void {
    const { score, information } = this.#bySlot(evidence);
    this.#informationBySlot = information.diag();
    const across = this.#design.transpose();
    const precision = across.mmul(information).mmul(this.#design);
    const priors = new Array<number>(precision.rows).fill(1);
    for (const { columns, variance } of this.#terms) for (const column of columns) priors[column] = 1 / variance;
    // Averaged with its transpose, as rounding leaves it not quite symmetric.
    const posterior = Matrix.add(precision, precision.transpose()).div(2).add(Matrix.diag(priors));
    this.#covariance = new CholeskyDecomposition(posterior).solve(Matrix.eye(posterior.rows));
    const move = this.#covariance.mmul(across.mmul(score).sub(Matrix.diag(priors).mmul(this.#weights)));
    for (const term of this.#terms) term.variance = this.#varianceOf(term, Matrix.add(this.#weights, move));

    // A whole step overshoots where the fires are many times those expected.
    move.div(Math.max(1, this.#design.mmul(move).abs().max() / LONGEST_MOVE));
    this.#weights.add(move);
    this.#multiply(evidence.expected, move);
  }

  estimates(): Estimates {
    const factor = new Float64Array(this.#size).fill(1);
    this.#multiply(factor, this.#weights);
    const covariance = this.#slotCovariance();
    const [slots, width] = [new Int32Array(this.#curves.length + 1), this.#design.rows];
    const variance = factor.map((_, building) => {
      this.#fillSlots(slots, building);
      let total = 0;
      for (let one = 0; one < slots.length; one++) {
        for (let other = 0; other < slots.length; other++) total += covariance[slots[one] * width + slots[other]];
      }
      return total;
    });
    return { factor, variance };
  }

  contrasts(): Contrast[] {
    const [effects, covariance] = [this.#design.mmul(this.#weights).to1DArray(), this.#slotCovariance()];
    return this.#curves.flatMap(({ attribute, slotOf }) => {
      let running = 0;
      const upTo = Array.from(
        slotOf,
        (slot, bin) => (running += slot === 0 || bin === UNKNOWN_BIN ? 0 : this.#informationBySlot[slot]),
      );
      const [lowBin, highBin] = [0.1, 0.9].map((share) => upTo.findIndex((count) => count >= share * running));
      const [low, high] = [slotOf[lowBin], slotOf[highBin]];
      const at = (row: number, column: number): number => covariance[row * effects.length + column];
      const deviation = Math.sqrt(at(low, low) + at(high, high) - 2 * at(low, high));
      return lowBin === highBin ? [] : { attribute, lowBin, highBin, log: effects[high] - effects[low], deviation };
    });
  }

  #slotCovariance(): Float64Array {
    return Float64Array.from(this.#design.mmul(this.#covariance).mmul(this.#design.transpose()).to1DArray());
  }

  #fillSlots(slots: Int32Array, building: number): void {
    const curves = this.#curves;
    for (let at = 0; at < curves.length; at++) slots[at + 1] = curves[at].slotOf[curves[at].bins[building]];
  }

  /** The negative binomial's score and expected information. */
  #bySlot({ fires, expected, buildingVariance }: Evidence): { score: Matrix; information: Matrix } {
    const width = this.#design.rows;
    const [score, upper] = [new Float64Array(width), new Float64Array(width * width)];
    const slots = new Int32Array(this.#curves.length + 1);
    for (let building = 0; building < fires.length; building++) {
      this.#fillSlots(slots, building);
      const damping = 1 / (1 + buildingVariance * expected[building]);
      const [surprise, weight] = [damping * (fires[building] - expected[building]), damping * expected[building]];
      for (let one = 0; one < slots.length; one++) {
        score[slots[one]] += surprise;
        for (let other = one; other < slots.length; other++) upper[slots[one] * width + slots[other]] += weight;
      }
    }
    const whole = upper.map((value, at) => value || upper[(at % width) * width + Math.floor(at / width)]);
    return { score: Matrix.columnVector(score), information: Matrix.from1DArray(width, width, whole) };
  }

  /** Takes the term's prior out of its posterior, which leaves what the fires say of it along each principal axis. */
  #varianceOf({ columns, spread, variance }: Term, weights: Matrix): number {
    const axes = new EigenvalueDecomposition(this.#covariance.selection(columns, columns), { assumeSymmetric: true });
    const along = axes.eigenvectorMatrix
      .transpose()
      .mmul(weights.selection(columns, [0]))
      .to1DArray();
    const said = axes.realEigenvalues.map((posterior, axis) => ({
      information: Math.max(0, 1 / posterior - 1 / variance),
      score: along[axis] / posterior,
    }));
    const logLikelihood = (trial: number): number =>
      sum(
        said.map(
          ({ information, score }) =>
            (trial * score ** 2) / (1 + trial * information) - Math.log1p(trial * information),
        ),
      ) / 2;
    return posteriorVariance(spread, 1, logLikelihood);
  }

  #multiply(values: Float64Array, weights: Matrix): void {
    const factors = Float64Array.from(this.#design.mmul(weights).to1DArray(), Math.exp);
    for (let building = 0; building < values.length; building++) values[building] *= factors[0];
    for (const { bins, slotOf } of this.#curves) {
      for (let building = 0; building < values.length; building++) values[building] *= factors[slotOf[bins[building]]];
    }
  }
}
