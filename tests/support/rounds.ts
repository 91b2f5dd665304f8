const setting = process.env.POLYSMT_TEST_ROUNDS ?? '1';
const multiplier = Number(setting);
if (!(multiplier > 0 && Number.isFinite(multiplier))) {
  throw new Error(`POLYSMT_TEST_ROUNDS must be a positive number, not "${setting}".`);
}

/** How many rounds a seeded test runs: `usual` times POLYSMT_TEST_ROUNDS, which is 1 unless set. CI raises it. */
export const rounds = (usual) => Math.ceil(usual * multiplier);

/** Every third of some seeded cases, and all of them once the setting is 3. */
export const shareOf = (cases) => cases.filter((_, at) => at % 3 < rounds(1));

/** A depth of terms that overflows the stack of a recursive walk. It is 100,000 once the setting is 4. */
export const greatDepth = 25_000 * Math.min(rounds(1), 4);
