import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** The order in which a program of the built entry starts threads and loads the main entry. */
function eventsOf(program) {
  const watched = `const events = [];
    const threads = require('node:worker_threads');
    threads.Worker = class extends threads.Worker {
      constructor(...args) {
        super(...args);
        globalThis.started = new Promise((resolve) => this.on('message', ({ kind }) => kind === 'started' && resolve()));
        events.push(Object.keys(require.cache).some((file) => /dist.index.js$/.test(file)) ? 'late thread' : 'early thread');
      }
    };
    const { init } = require(${JSON.stringify(join(__dirname, '../../dist/z3-solver.js'))});
    if (Object.keys(require.cache).some((file) => file.endsWith('polysmt.js'))) events.push('loaded');
    (async () => { ${program} })().then(() => console.log(JSON.stringify(events)));`;
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !key.startsWith('POLYSMT_')));
  return JSON.parse(execFileSync(process.execPath, ['-e', watched], { env, encoding: 'utf8', timeout: 100_000 }));
}

const solving = (options) => `const { Int, solve } = (await init(${options})).Context('main');
  events.push(String(await solve(Int.const('n').mul(2).eq(7))));`;

it('loads nothing and starts nothing until init', () => expect(eventsOf('')).toEqual([]));

it('starts one Z3, before it loads the main entry', () =>
  expect(eventsOf(solving(''))).toEqual(['early thread', 'unsat']));

it('takes over a Z3 that has finished starting before there is a context', () => {
  const bundle = JSON.stringify(join(__dirname, '../../dist/polysmt.js'));
  const program = `require(${bundle})['solvers/z3/node']().startAhead();
    const keepingAlive = setInterval(() => {}, 1000);
    await started.finally(() => clearInterval(keepingAlive)); ${solving('')}`;
  expect(eventsOf(program)).toEqual(['early thread', 'unsat']);
});

it('leaves the start to a context whose options concern it', () =>
  expect(eventsOf(solving('{ memoryLimit: 500 }'))).toEqual(['late thread', 'unsat']));

it('still solves after an init that failed', () =>
  expect(eventsOf(`await init({ solvr: 1 }).catch(() => events.push('refused')); ${solving('')}`).slice(-1)).toEqual([
    'unsat',
  ]));
