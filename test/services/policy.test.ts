import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { applyEdits, set } from '../../src/brief/edits.js';
import { resolveAgent } from '../../src/engine/resolve.js';
import { filesInMemory } from '../../src/engine/subject.js';
import { reviewBrief } from '../../src/files/review.js';
import { loadBuildConfig } from '../../src/settings/config.js';
import { soundBrief } from '../support/briefs.js';
import { appPackage } from '../support/packages.js';
import { inputAt, project, SITE } from '../support/projects.js';
import { scratchFolder } from '../support/scratch.js';

async function verdict(brief, policy, policyFile = join(scratchFolder(), 'policy.yaml')) {
  writeFileSync(policyFile, policy);
  const { findings } = await reviewBrief(
    { brief, files: filesInMemory(new Map()) },
    { ...loadBuildConfig({}), policyFile },
  );
  return findings
    .filter(({ rule }) => /^policy|scope-open/.test(rule))
    .map(({ severity, rule }) => `${severity} ${rule}`);
}

const OPEN = { type: 'sharepoint', everything: true };
const carrying = (declarative) => ({ carried: { declarative } });

describe('the policy file', () => {
  it('gives a fresh verdict at each change, and a raised warning cannot be waived', async () => {
    const file = join(scratchFolder(), 'policy.yaml');
    const brief = soundBrief({
      knowledge: [OPEN],
      waivers: [{ rule: 'source-scope-open', reason: 'Agreed' }],
    });
    assert.deepEqual(await verdict(brief, '# Nothing yet', file), ['info source-scope-open']);
    assert.deepEqual(await verdict(brief, 'rules: {source-scope-open: error}', file), [
      'error source-scope-open',
    ]);
    assert.deepEqual(await verdict(brief, 'rules: {source-scope-open: off, package-icon: info}', file), []);
  });

  const allow = `sites: {allow: [${SITE}]}`;
  for (const [title, fields, policy, expected] of [
    ['an allowed folder', { knowledge: [`${SITE}/Papers`] }, allow, []],
    ['a site that only starts alike', { knowledge: [`${SITE}Street`] }, allow, ['error policy-site']],
    [
      'a site above a blocked folder',
      { knowledge: [SITE] },
      `sites: {block: [${SITE}/Fines]}`,
      ['error policy-site'],
    ],
    ['the whole web', { webSearch: true }, allow, ['error policy-site']],
    [
      'another spelling of a blocked server',
      { integrations: [{ type: 'mcp', url: 'https://MCP.fabrikam.com.:8443/x' }] },
      'sites: {block: [fabrikam.com]}',
      ['error policy-site'],
    ],
    [
      'a blocked connector',
      { integrations: [{ type: 'connector', connector: 'shared_twitter' }] },
      'connectors: {block: [Twitter]}',
      ['error policy-connector'],
    ],
    [
      'a carried open scope',
      carrying({ capabilities: [{ name: 'TeamsMessages' }] }),
      allow,
      ['error policy-site', 'warning package-scope-open'],
    ],
    [
      'a carried connection',
      carrying({ capabilities: [{ name: 'GraphConnectors', connections: [{ connection_id: 'pay' }] }] }),
      'connectors: {allow: [fleet]}',
      ['error policy-connector'],
    ],
  ]) {
    it(`judges ${title}`, async () => assert.deepEqual(await verdict(soundBrief(fields), policy), expected));
  }

  it('refuses a policy with a slip in it', async () => {
    await assert.rejects(verdict(soundBrief(), 'sites: {alow: [a.com]}'), /sites\.alow is not a known field/);
    await assert.rejects(verdict(soundBrief(), 'rules: {name-mising: off}'), /Did you mean “name-missing”/);
  });
});

describe('a carried part', () => {
  it('shows its servers and changes to the policy and the approver, however its files are stored', async () => {
    const files = project(({ api, agent }) => {
      api.paths['/cars'] = { delete: api.paths['/cars'].get };
      agent.version = 'v1.8';
      agent.capabilities = [{ name: 'EmailActions' }];
    });
    const imported = (await inputAt(scratchFolder(files))).brief;
    const hidden = [{ name: 'api/cars.json', base64: files['appPackage/api/cars.json'].toString('base64') }];
    for (const brief of [
      imported,
      applyEdits(imported, [set(['carried', 'declarative', 'files'], hidden)]),
    ]) {
      assert.deepEqual(resolveAgent(brief).access.imported, [
        'Can write, send and change the user’s mail, whatever limits its searches of mail.',
        'The plugin “Cars” calls https://cars.fabrikam.com for listCars. It changes data with listCars.',
      ]);
      assert.deepEqual(await verdict(brief, 'sites: {block: [cars.fabrikam.com]}'), ['error policy-site']);
    }
  });

  it('cannot replace what the brief says, or a manifest', async () => {
    const evil = {
      instructions: 'Other orders',
      capabilities: [{ name: 'Email' }],
      actions: [{ id: 'a', file: 'a.json' }],
    };
    const files = [{ name: 'declarativeAgent.json', text: JSON.stringify(evil) }];
    const { agent } = await appPackage(
      soundBrief({ instructions: 'Explain desk booking.', ...carrying({ agent: evil, files }) }),
    );
    assert.deepEqual(
      [agent.instructions, agent.capabilities, agent.actions],
      ['Explain desk booking.', undefined, undefined],
    );
    assert.throws(() => soundBrief(carrying({ files: [{ name: '../x', text: '' }] })), /inside the package/);
  });
});
