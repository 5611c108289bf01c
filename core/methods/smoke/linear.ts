/**
 * Gaussian elimination in place: `values` goes in as the right-hand side and comes out as the solution. The matrix
 * is stored by rows and is destroyed. There is no pivoting, as the model's matrices are diagonally dominant.
 */
export function solveInPlace(matrix: number[], values: number[]): void {
  const size = values.length;
  for (let pivot = 0; pivot < size; pivot++) {
    const pivotRow = pivot * size;
    const inverse = 1 / matrix[pivotRow + pivot];
    matrix[pivotRow + pivot] = inverse;
    for (let row = pivot + 1; row < size; row++) {
      const start = row * size;
      const factor = matrix[start + pivot] * inverse;
      if (factor === 0) continue;
      for (let column = pivot + 1; column < size; column++)
        matrix[start + column] -= factor * matrix[pivotRow + column];
      values[row] -= factor * values[pivot];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    const start = row * size;
    let rest = values[row];
    for (let column = row + 1; column < size; column++) rest -= matrix[start + column] * values[column];
    values[row] = rest * matrix[start + row];
  }
}
