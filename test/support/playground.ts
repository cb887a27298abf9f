import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { scratchFolder } from './scratch.js';

/** Starts what `npm run dev` starts, on free ports and an empty store. */
export async function startDev(env = {}) {
  const child = spawn(process.execPath, ['scripts/dev.js'], {
    env: {
      PATH: process.env.PATH,
      PORT: '0',
      PLAYGROUND_PORT: '0',
      TEAMSAPPTESTER_BROWSER: 'none',
      AGENTWRIGHT_DATA_DIR: scratchFolder(),
      ...env,
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  let output = '';
  const [playgroundUrl, botUrl] = await new Promise((resolve, reject) => {
    createInterface({ input: child.stdout }).on('line', (line) => {
      output += `${line}\n`;
      const match = /Open (\S+)[^]*API are on (\S+)\./.exec(output);
      if (match) resolve(match.slice(1));
    });
    exited.then(() => reject(new Error(`npm run dev ended early:\n${output}`)));
  });
  return { playgroundUrl, botUrl, stop: () => (child.kill('SIGINT'), exited) };
}

/** The Playground's personal chat in a browser. With SCREENSHOT_DIR set, `shot` saves the latest card there. */
export async function openPlayground(browser, url) {
  const page = await browser.newPage({ viewport: { width: 1300, height: 1700 } });
  page.setDefaultTimeout(120_000);
  await page.route(
    (address) => !['localhost', '127.0.0.1'].includes(address.hostname),
    (route) => route.abort(),
  );
  await page.goto(url);
  const cards = page.locator('.ac-adaptiveCard');
  const cardWith = (text) => cards.filter({ hasText: text }).last();
  await cardWith('Build a Copilot agent').waitFor();
  return {
    page,
    cards,
    cardWith,
    /** Presses a button on the card that holds `on`, once there is one. */
    press: (on, name) =>
      cardWith(on)
        .getByRole('button', { name, exact: typeof name === 'string' })
        .click(),
    async say(text) {
      await page.locator('[data-lexical-editor]').fill(text);
      await page.getByRole('button', { name: 'Send Message' }).click();
    },
    async shot(name, text) {
      await cardWith(text).waitFor();
      if (!process.env.SCREENSHOT_DIR) return;
      const path = (suffix) => `${process.env.SCREENSHOT_DIR}/${name}${suffix}.png`;
      await cardWith(text).screenshot({ path: path('') });
      await cardWith(text).screenshot({
        path: path('-phone'),
        style: '.ac-adaptiveCard { width: 320px !important }',
      });
    },
  };
}
