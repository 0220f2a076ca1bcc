/**
 * Orders items so that each comes after all that are known to beat it. Items that nothing orders
 * keep their places relative to each other.
 */
export function inOrderOfPrecedence<T>(
  items: readonly T[],
  beatenBy: ReadonlyMap<T, ReadonlySet<T>>,
  describe: (item: T) => string,
): T[] {
  const ordered = new Set<T>();
  const place = (item: T, waiting: readonly T[]): void => {
    if (ordered.has(item)) return;
    if (waiting.includes(item)) {
      throw new Error(`these beat each other in a circle: ${waiting.map(describe).join('; ')}`);
    }
    for (const winner of beatenBy.get(item) ?? []) place(winner, [...waiting, item]);
    ordered.add(item);
  };
  for (const item of items) place(item, []);
  return [...ordered];
}
