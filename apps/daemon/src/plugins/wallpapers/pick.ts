export function shuffled<Item>(items: readonly Item[], random: () => number) {
  return items
    .map((item) => ({ item, rank: random() }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ item }) => item);
}

/** `count` images. None repeats, or is one that is showing, while the pool has others. */
export function pickImages(
  pool: readonly string[],
  showing: readonly string[],
  count: number,
  random: () => number,
) {
  const order = shuffled(pool, random).sort(
    (a, b) => Number(showing.includes(a)) - Number(showing.includes(b)),
  );
  return Array.from({ length: count }).flatMap((_, index) => order[index % order.length] ?? []);
}
