/** Whether a test's outside need is there. With POLYSMT_TEST_NO_SKIP set, as in CI, a missing one is a failure. */
export function isPresent(what, found) {
  if (!found && process.env.POLYSMT_TEST_NO_SKIP) throw new Error(`${what} is missing, and skipping is forbidden.`);
  return Boolean(found);
}

/** `describe` when the need is there, and a visible skip when not. */
export const describeWith = (what, found) => (isPresent(what, found) ? describe : describe.skip);
