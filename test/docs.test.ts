import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { checksPage } from '../scripts/checks-page.js';
import { briefRulesOf } from '../src/engine/brief-rules.js';
import { SETTING_NAMES } from '../src/settings/config.js';
import { ALL_TARGETS } from '../src/targets/index.js';

const read = (path) => readFileSync(path, 'utf8');
const pages = [
  'README.md',
  ...readdirSync('docs', { recursive: true })
    .filter((name) => name.endsWith('.md'))
    .map((name) => join('docs', name)),
];

const prose = (page) => read(page).replace(/^```[^]*?^```/gm, '');

const linksOf = (page) =>
  Array.from(prose(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g), ([, path, anchor]) => ({
    file: path ? join(dirname(page), path) : page,
    anchor,
  }));

/** As GitHub makes them from headings. */
const anchorsOf = (page) =>
  Array.from(prose(page).matchAll(/^#+ (.+)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

describe('the docs', () => {
  it('list the checks as they are now (run `npm run docs`)', () => {
    assert.equal(read('docs/checks.md'), checksPage());
    for (const rules of ALL_TARGETS.map(briefRulesOf))
      assert.equal(new Set(rules.map(({ id }) => id)).size, rules.length);
  });

  it('name every setting', () => {
    assert.deepEqual(
      SETTING_NAMES.filter((name) => !read('docs/deployment.md').includes(`\`${name}\``)),
      [],
    );
  });

  it('link only to files and headings that exist', () => {
    const broken = pages.flatMap((page) =>
      linksOf(page)
        .filter(({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)))
        .map(({ file, anchor }) => `${page} links to ${file}#${anchor ?? ''}`),
    );
    assert.deepEqual(broken, []);
  });

  it('can all be reached from the README', () => {
    const reached = new Set(['README.md']);
    for (const page of reached)
      for (const { file } of linksOf(page)) if (pages.includes(file)) reached.add(file);
    assert.deepEqual(
      pages.filter((page) => !reached.has(page)),
      [],
    );
  });

  it('have every page that the product’s messages and files name', () => {
    const named = ['src', 'scripts', 'infra', 'examples']
      .flatMap((folder) => readdirSync(folder, { recursive: true, withFileTypes: true }))
      .filter((entry) => entry.isFile())
      .flatMap(({ parentPath, name }) => read(join(parentPath, name)).match(/\bdocs\/[\w/-]+\.md/g) ?? []);
    assert.ok(named.length > 0);
    assert.deepEqual(
      named.filter((page) => !existsSync(page)),
      [],
    );
  });
});
