/**
 * The growth per iteration of a series that has a value for each iteration, once it has settled. It
 * is exact if the second half of the series repeats a pattern, and that half's mean otherwise.
 */
export function settledSlope(series: readonly number[]): number {
  const last = series.length - 1;
  const first = last >> 1;
  for (let period = 1; 2 * period <= last - first; period++) {
    const growth = series[last] - series[last - period];
    let at = first;
    while (at + period < last && series[at + period] - series[at] === growth) at++;
    if (at + period === last) return growth / period;
  }
  return (series[last] - series[first]) / (last - first);
}
