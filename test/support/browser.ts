import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];

/** Chromium makes no requests of its own with these. */
const QUIET_FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

function findChromium() {
  if (process.env.CHROMIUM_PATH) return process.env.CHROMIUM_PATH;
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => NAMES.map((name) => join(folder, name))).find(existsSync);
}

/**
 * A suite that drives Chromium. `define` gets a function that returns the launched browser.
 * Without Chromium the suite reports itself as skipped, or fails when REQUIRE_BROWSER=1.
 */
export function describeInBrowser(title, define) {
  describe(`in a browser: ${title}`, () => {
    const executablePath = findChromium();
    if (!executablePath) {
      const reason = 'Chromium is not on PATH and CHROMIUM_PATH is not set';
      if (process.env.REQUIRE_BROWSER === '1') it('needs Chromium', () => assert.fail(reason));
      else it.skip(`is skipped: ${reason}`);
      return;
    }
    let browser;
    before(async () => {
      const { chromium } = await import('playwright-core');
      browser = await chromium.launch({ executablePath, args: QUIET_FLAGS });
    });
    after(() => browser?.close());
    define(() => browser);
  });
}
