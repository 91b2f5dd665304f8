// Runs Solidity's SMTChecker with the z3 on the PATH, and prints the line and the first sentence of each finding.
const { readFileSync } = require('node:fs');
const solc = require('solc');
const { smtCallback } = require('solc/smtchecker');
const { smtSolver, availableSolvers } = require('solc/smtsolver');

const [file, engine] = process.argv.slice(2);
const content = readFileSync(file, 'utf8');
const modelChecker = { engine, solvers: ['smtlib2'], showUnproved: true, showProvedSafe: true };
const input = { language: 'Solidity', sources: { [file]: { content } }, settings: { modelChecker } };
const z3 = availableSolvers.find(({ name }) => name === 'z3');
const { errors } = JSON.parse(solc.compile(JSON.stringify(input), { smtSolver: smtCallback(smtSolver, z3) }));
for (const { sourceLocation, message } of errors) {
  if (message.includes('is deprecated')) continue;
  const line = sourceLocation ? content.slice(0, sourceLocation.start).split('\n').length : 0;
  console.log(`${line} ${message.split('\n')[0]}`);
}
