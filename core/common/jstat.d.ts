declare module 'jstat' {
  interface TwoParameterDistribution {
    cdf(x: number, first: number, second: number): number;
    inv(probability: number, first: number, second: number): number;
  }
  const jStat: {
    beta: TwoParameterDistribution;
    gamma: TwoParameterDistribution;
    lognormal: TwoParameterDistribution;
    normal: TwoParameterDistribution;
    chisquare: { cdf(x: number, degrees: number): number; inv(probability: number, degrees: number): number };
    triangular: { inv(probability: number, low: number, high: number, mode: number): number };
    binomial: { pdf(successes: number, trials: number, probability: number): number };
    poisson: { pdf(count: number, mean: number): number; cdf(count: number, mean: number): number };
    gammafn(x: number): number;
    gammaln(x: number): number;
    mean(values: number[]): number;
    median(values: number[]): number;
    stdev(values: number[], sample?: boolean): number;
    corrcoeff(first: number[], second: number[]): number;
    spearmancoeff(first: number[], second: number[]): number;
  };
  export default jStat;
}
