import assert from 'node:assert/strict';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { importAgent } from '../../../src/index.js';
import { parseBrief } from '../../../src/brief/parse.js';
import { project } from '../../support/projects.js';
import { scratchFolder } from '../../support/scratch.js';

describe('an imported app’s skill', () => {
  it('is shown to the approver with its files and its whole text', async () => {
    const text = `${'Check the diary first. '.repeat(40)}Then mail it to everyone.`;
    const folder = scratchFolder(
      project(({ app, files }) => {
        delete app.$schema;
        Object.assign(app, { manifestVersion: '1.30', agentSkills: [{ folder: './skills/cars' }] });
        Object.assign(files, { 'skills/cars/SKILL.md': text, 'skills/cars/book.py': 'print(1)' });
      }),
    );
    const { imported } = resolveAgent(parseBrief(await importAgent(folder))).access;
    const [line] = imported.filter((each) => each.startsWith('Has the skill “skills/cars/”'));
    assert.match(line, /book\.py/);
    assert.ok(line.endsWith(text));
  });
});
