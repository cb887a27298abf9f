import assert from 'node:assert/strict';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { jsonFile } from '../../../src/base/files.js';
import { zip } from '../../../src/base/zip.js';
import { checkBrief } from '../../../src/engine/review.js';
import { verifyPackage } from '../../../src/targets/declarative/verify.js';
import { soundBrief } from '../../support/briefs.js';
import { appPackage } from '../../support/packages.js';
import { awkwardText, RUNS } from '../../support/property.js';

const picture = (size, fill) =>
  PNG.sync.write(
    Object.assign(new PNG({ width: size, height: size }), { data: Buffer.alloc(size * size * 4, fill) }),
  );

describe('a declarative package', () => {
  it('has icons of the right sizes, the outline white on transparent', async () => {
    const { entries } = await appPackage(soundBrief());
    const [colour, outline] = ['color.png', 'outline.png'].map((name) =>
      PNG.sync.read(Buffer.from(entries[name])),
    );
    assert.deepEqual([colour.width, colour.height, outline.width, outline.height], [192, 192, 32, 32]);
    assert.deepEqual(new Set(outline.data.toString('hex').match(/.{8}/g)), new Set(['ffffff00', 'ffffffff']));
  });

  it('fits a long name and a description of several lines to the manifests', async () => {
    const { app, agent } = await appPackage(
      soundBrief({
        agent: {
          name: 'The Complete Guide to Our Head Office',
          description: `One.\n${'More words. '.repeat(20)}`,
        },
      }),
    );
    assert.deepEqual(app.name, {
      short: 'The Complete Guide to Our…',
      full: 'The Complete Guide to Our Head Office',
    });
    assert.ok(app.description.short.length <= 80);
    assert.match(agent.description, /^One\. More/);
  });

  it('builds from any text that passes the checks, and keeps the instructions', async () => {
    const property = fc.asyncProperty(awkwardText, awkwardText, async (text, instructions) => {
      const brief = soundBrief({
        instructions,
        agent: { name: text, description: text, conversationStarters: [{ title: text, text }] },
      });
      fc.pre(!checkBrief(brief, { forBuild: true }).some(({ severity }) => severity === 'error'));
      assert.equal(
        (await appPackage(brief)).agent.instructions,
        instructions.replace(/[\u2028\u2029]/g, '\n'),
      );
    });
    await fc.assert(property, { ...RUNS, numRuns: 40 });
  });

  describe('is refused by the verifier', () => {
    const webSearch = (...urls) => ({ name: 'WebSearch', sites: urls.map((url) => ({ url })) });
    const sharePoint = (url) => ({ name: 'OneDriveAndSharePoint', ...(url && { items_by_url: [{ url }] }) });
    const damages = [
      ['package-schema', 'an unknown field', ({ agent }) => (agent.instruction = 'x')],
      ['package-schema', 'an empty list of starters', ({ agent }) => (agent.conversation_starters = [])],
      ['package-agent-text', 'no instructions', ({ agent }) => delete agent.instructions],
      [
        'package-agent-repeat',
        'a capability twice',
        ({ agent }) =>
          (agent.capabilities = [webSearch('https://a.example'), webSearch('https://b.example')]),
      ],
      [
        'package-site-scope',
        'a deep site',
        ({ agent }) => (agent.capabilities = [webSearch('https://a.example/1/2/3')]),
      ],
      [
        'package-sharepoint-link',
        'a sharing link',
        ({ agent }) => (agent.capabilities = [sharePoint('https://a.sharepoint.com/:f:/s/x/Eabc')]),
      ],
      ['package-scope-open', 'no SharePoint scope', ({ agent }) => (agent.capabilities = [sharePoint()])],
      ['package-placeholder', 'a placeholder', ({ agent }) => (agent.instructions = "$[file('a.txt')]")],
      ['package-app', 'a version below 1', ({ app }) => (app.version = '0.1.0')],
      ['package-app', 'an HTTP address', ({ app }) => (app.developer.privacyUrl = 'http://a.example')],
      ['package-icon', 'a small colour icon', ({ entries }) => (entries['color.png'] = picture(96, 255))],
      ['package-icon', 'an opaque outline', ({ entries }) => (entries['outline.png'] = picture(32, 255))],
      ['package-icon', 'a missing icon', ({ entries }) => delete entries['color.png']],
      [
        'package-file-unreadable',
        'a missing agent',
        ({ app }) => (app.copilotAgents.declarativeAgents[0].file = 'other.json'),
      ],
    ];
    for (const [rule, damage, inflict] of damages) {
      it(`with ${damage}`, async () => {
        const built = await appPackage(soundBrief());
        inflict(built);
        const files = {
          ...built.entries,
          'manifest.json': jsonFile(built.app),
          'declarativeAgent.json': jsonFile(built.agent),
        };
        assert.deepEqual(
          verifyPackage(zip(new Map(Object.entries(files)))).map((finding) => finding.rule),
          [rule],
        );
      });
    }
  });
});
