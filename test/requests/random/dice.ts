import fc from 'fast-check';

/** Random choices made from `below(n)`, a number from 0 to n - 1. A roll of 0 is always the simplest choice. */
export function dice(below) {
  const self = {
    below,
    chance: (percent) => below(100) >= 100 - percent,
    pick: (items) => items[below(items.length)],
    times: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, at) => make(at)),
    some: (items, most) => [...new Set(self.times(1, most, () => self.pick(items)))],
    shuffled(items) {
      const rest = [...items];
      return items.map(() => rest.splice(below(rest.length), 1)[0]);
    },
  };
  return self;
}

/** Runs a seeded property whose values depend on each other. GREWTS_SEED and GREWTS_RUNS search further. */
export function forAllRolls(runs, property) {
  fc.assert(
    fc.property(fc.gen(), (draw) => {
      property(dice((count) => draw(fc.nat, count - 1)));
    }),
    {
      seed: Number(process.env.GREWTS_SEED ?? 2022),
      numRuns: Number(process.env.GREWTS_RUNS ?? runs),
      unbiased: true,
      endOnFailure: true,
    },
  );
}
