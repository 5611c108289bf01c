export interface Product {
  factor: number;
  first: Float64Array;
  second: Float64Array;
}

/** total[i] = sum of factor x first[i] x second[i]. A portfolio's hottest loop, so it takes four products in a pass. */
export function sumProducts(total: Float64Array, products: Product[]): Float64Array {
  total.fill(0);
  let next = 0;
  for (; next + 4 <= products.length; next += 4) addFour(total, products, next);
  for (; next < products.length; next++) addOne(total, products[next]);
  return total;
}

function addOne(total: Float64Array, { factor, first, second }: Product): void {
  for (let index = 0; index < total.length; index++) total[index] += factor * first[index] * second[index];
}

function addFour(total: Float64Array, products: Product[], start: number): void {
  const { factor: factor0, first: first0, second: second0 } = products[start];
  const { factor: factor1, first: first1, second: second1 } = products[start + 1];
  const { factor: factor2, first: first2, second: second2 } = products[start + 2];
  const { factor: factor3, first: first3, second: second3 } = products[start + 3];
  for (let index = 0; index < total.length; index++) {
    total[index] +=
      factor0 * first0[index] * second0[index] +
      factor1 * first1[index] * second1[index] +
      (factor2 * first2[index] * second2[index] + factor3 * first3[index] * second3[index]);
  }
}
