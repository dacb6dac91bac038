/** Merges a few sorted items into many. It finds their places by halving, for when comparing is dear. */
export function mergeSorted<T>(many: readonly T[], few: readonly T[], compare: (a: T, b: T) => number): T[] {
  const merged: T[] = [];
  let taken = 0;
  for (const item of few) {
    let [low, high] = [taken, many.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (compare(many[middle] as T, item) <= 0) low = middle + 1;
      else high = middle;
    }
    while (taken < low) merged.push(many[taken++] as T);
    merged.push(item);
  }
  return merged.concat(many.slice(taken));
}
