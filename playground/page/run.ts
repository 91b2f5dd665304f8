import type { Program, Report } from '../messages';

const runner = JSON.stringify(new URL('runner.js', import.meta.url).href);
const starter = `onmessage = ({ data }) => import(${runner}).then(({ run }) => run(data), reportError);`;
/** Only a worker from a blob inherits the page's Content-Security-Policy. */
const starterUrl = URL.createObjectURL(new Blob([starter], { type: 'text/javascript' }));

/** Runs a program in a worker of its own. The returned function ends that worker, and its solvers with it. */
export function startRun(program: Program, onReport: (report: Report) => void): () => void {
  const worker = new Worker(starterUrl, { type: 'module', name: 'program' });
  worker.onmessage = ({ data }) => onReport(data);
  worker.onerror = (event) => {
    event.preventDefault();
    onReport({
      kind: 'fault',
      message: `The program could not be started: ${event.message ?? 'no worker was allowed'}`,
    });
    onReport({ kind: 'done', statistics: [] });
  };
  worker.postMessage(program);
  return () => {
    worker.onmessage = worker.onerror = null;
    worker.terminate();
  };
}
