// Uses the playground as a visitor does, from a folder below the root of a static site.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { serveFolder } from '../static-server.mjs';
import { visit } from './chromium.mjs';
import { newFolder, root, run } from './projects.mjs';

/** What the results of each example must hold, with white space collapsed. */
const examples = {
  'The bug in binary search': /^\(low \+ high\) \/ 2 sat .* low .* high .* low \+ \(high - low\) \/ 2 unsat /i,
  'SEND + MORE = MONEY': /9567 \+ 1085 = 10652/,
  'Why a schedule fails': /^unsat (?!.*manual).* unsat core .*design.*build.*test.*release/i,
  'All ways to place six queens': /^([^Q]*Q){24}[^Q]*$/,
  'Floats do not associate': /^sat .* model name type value a .* b .* c /i,
  'A syllogism and its core': /^unsat (?!.*aside).* major .* minor \(human socrates\) denial /i,
  'The best knapsack': /\(weight 50\) \(value 164\)/,
};

const textOf = async (page, selector) => (await page.innerText(selector)).replace(/\s+/g, ' ').trim();
const statusIs = (page, pattern) => page.locator('#status', { hasText: pattern }).waitFor();

async function runToEnd(page, ending = /^Done/) {
  await page.click('#run');
  await statusIs(page, /^(Done|Failed)/);
  const output = await textOf(page, '#output');
  assert.match(await textOf(page, '#status'), ending, output);
  return output;
}

async function type(page, language, text) {
  await page.check(`[value=${language}]`);
  await page.focus('.cm-content');
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(text);
}

async function checkExamples(page) {
  for (const [title, pattern] of Object.entries(examples)) {
    await page.selectOption('#examples', title);
    assert.match(await runToEnd(page), pattern);
    assert((await page.locator('#statistics .fill').count()) >= 4, `${title} has no statistics.`);
  }
}

async function checkStop(page) {
  await page.selectOption('#examples', 'Too hard: press Stop');
  for (const program of [undefined, "for (;;) console.log('again');"]) {
    if (program) await type(page, 'javascript', program);
    await page.click('#run');
    await page.waitForTimeout(2000);
    await page.click('#stop');
    await statusIs(page, /^Stopped/);
  }
}

async function checkFaults(page) {
  const opening = "import { createSolverContext } from 'polysmt';\nconst context = await createSolverContext();\n";
  for (const [language, faulty, message] of [
    ['smtlib', '(assert (> missing 0))', /missing/],
    ['javascript', 'const = 1;', /SyntaxError/],
    ['javascript', "context.formulaManager.bv.makeVariable(0, 'x');", /FormulaError/],
    ['javascript', 'await context.newProverEnvironment().getModel();', /ProverStateError/],
  ]) {
    await type(page, language, `${language === 'smtlib' ? '; one\n; two\n' : opening}${faulty}\n`);
    assert.match(await runToEnd(page, /^Failed/), new RegExp(`^Line 3 .*${message.source}`));
    assert.equal(await textOf(page, '.cm-line:has(.cm-lintRange-error)'), faulty);
  }
}

async function checkText(page) {
  const markup = '<b>bold</b>';
  await type(page, 'smtlib', `(declare-const |${markup}| String) (assert (= |${markup}| "${markup}")) (check-sat)`);
  assert((await runToEnd(page)).endsWith(`${markup} String "${markup}"`));
  assert.equal(await page.locator('#output b').count(), 0);
}

async function checkLink(page) {
  const program = "console.log('größe', typeof document);";
  await type(page, 'javascript', program);
  await page.click('#share');
  await page.waitForURL(/#javascript=/);
  const link = page.url();
  await page.goto('about:blank');
  let workers = 0;
  page.on('worker', () => workers++);
  await page.goto(link);
  await page.getByText('This program came with the link').waitFor();
  assert.equal(await textOf(page, '.cm-content'), program);
  await page.waitForTimeout(500);
  assert.equal(workers, 0, 'The program ran before Run was pressed.');
  assert.equal(await runToEnd(page), 'größe undefined');
  assert.equal(workers, 1);
  await page.goto(link.slice(0, -8));
  await page.getByText('cut short').waitFor();
}

export async function playground() {
  const site = newFolder('site');
  await run(root, 'node', 'playground/build.mjs', join(site, 'playground'));
  const server = await serveFolder(site);
  await visit({ ...server, url: `${server.url}playground/` }, async (page) => {
    for (const check of [checkExamples, checkStop, checkFaults, checkText, checkLink]) await check(page);
    await page.setViewportSize({ width: 360, height: 700 });
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 360);
  });
}
