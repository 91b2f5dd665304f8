import { SolverError } from '../../lib/errors';
import type { SolverConnection } from '../../lib/engines/solver/backend';

const patience = 30_000;

/** Sends one batch of commands to a new solver, and ends it. */
export async function askOnce(connection: SolverConnection, title: string, commands: string): Promise<string> {
  let timer: NodeJS.Timeout | undefined;
  const silence = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new SolverError(`${title} did not answer in ${patience / 1000} s.`)), patience);
  });
  try {
    return await Promise.race([connection.send(commands), silence]);
  } finally {
    clearTimeout(timer);
    await connection.close();
  }
}

/** The version that a new solver reports, or `unknown` if it reports none. */
export async function reportedVersion(connection: SolverConnection, title: string): Promise<string> {
  const reply = await askOnce(connection, title, '(get-info :version)');
  return /\(:version\s+"([^"]*)"/.exec(reply)?.[1] ?? 'unknown';
}
