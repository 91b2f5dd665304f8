import { platform } from '../lib/platform';

const tasks = new Set<(exitCode: number) => void>();
let stopListening: () => void;

const runTasks = (exitCode: number): void => [...tasks].forEach((task) => task(exitCode));

/** Runs the task when the process ends, for a context that is never closed. Gives the function that cancels that. */
export function atExit(task: (exitCode: number) => void): () => void {
  if (tasks.size === 0) stopListening = platform.onExit(runTasks);
  tasks.add(task);
  return () => {
    if (tasks.delete(task) && tasks.size === 0) stopListening();
  };
}
