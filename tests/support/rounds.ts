const setting = process.env.POLYSMT_TEST_ROUNDS ?? '1';
const multiplier = Number(setting);
if (!(multiplier > 0 && Number.isFinite(multiplier))) {
  throw new Error(`POLYSMT_TEST_ROUNDS must be a positive number, not "${setting}".`);
}

/** How many rounds a seeded test runs: `usual` times POLYSMT_TEST_ROUNDS, which is 1 unless set. CI raises it. */
export const rounds = (usual) => Math.ceil(usual * multiplier);
