import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

const quiet = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map((name) => `--disable-${name}`);
let browser;

function findChromium() {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (found === undefined) throw new Error('chromium is not on the PATH. Install it, or name the program in CHROMIUM.');
  return found;
}

/** Opens a server's page in a new profile, runs `body` on it, and closes both. An uncaught error in the page fails it. */
export async function visit(server, body) {
  let page, timer;
  const [logged, requested, uncaught] = [[], [], []];
  try {
    browser ??= await chromium.launch({ executablePath: findChromium(), args: quiet });
    page = await browser.newPage();
    page.on('console', (message) => logged.push(message.text()));
    page.on('request', (request) => requested.push(request.url()));
    page.on('pageerror', (error) => uncaught.push(error.stack));
    await page.goto(server.url, { timeout: 60_000 });
    assert.equal(await page.evaluate('crossOriginIsolated'), false);
    const tooLong = new Promise((_, reject) => (timer = setTimeout(reject, 120_000, new Error('The page hangs.'))));
    await Promise.race([body(page, requested), tooLong]);
    assert.deepEqual(uncaught, []);
  } catch (error) {
    console.error(['The page said:', ...logged.slice(-10), ...uncaught].join('\n  '));
    throw error;
  } finally {
    clearTimeout(timer);
    await page?.close();
    await server.close();
  }
}

export const closeChromium = async () => browser?.close();
