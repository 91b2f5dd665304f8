/** Prints the line that the harness reads from a side's process. */
export async function timed(work: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  const answer = await work();
  console.log(JSON.stringify({ ms: performance.now() - start, answer }));
}
