/** Runs a computation that yields for breaks, without any. */
export function finished(steps) {
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

export const range = (length) => Array.from({ length }, (_, at) => at);

/** The lines of DIMACS or DRAT text that are clauses, as lists of literals. */
export const clausesIn = (text) =>
  (text.match(/^[-\d].*/gm) ?? []).map((line) => line.split(' ').slice(0, -1).map(Number));

export const dimacs = (variables, clauses) => `p cnf ${variables} ${clauses.length}\n${lines(clauses)}`;
export const lines = (clauses) => clauses.map((clause) => `${[...clause, 0].join(' ')}\n`).join('');

/** Unit propagation in its plainest form. Gives the true literals, or nothing after a conflict. */
export function propagate(clauses, assumed) {
  const known = new Set(assumed);
  if (assumed.some((literal) => known.has(-literal))) return undefined;
  for (let before = -1; before < known.size;) {
    before = known.size;
    for (const clause of clauses) {
      const open = clause.filter((literal) => !known.has(-literal));
      if (open.length === 0) return undefined;
      if (open.every((literal) => literal === open[0])) known.add(open[0]);
    }
  }
  return known;
}

/** That x * (y + z) differs from x * y + x * z. Three bits need a proof of some hundred steps, and 16 are hopeless. */
export function failsToDistribute({ bool, bv }, width) {
  const [x, y, z] = ['x', 'y', 'z'].map((name) => bv.makeVariable(width, `${name}${width}`));
  return bool.not(bv.equal(bv.multiply(x, bv.add(y, z)), bv.add(bv.multiply(x, y), bv.multiply(x, z))));
}
