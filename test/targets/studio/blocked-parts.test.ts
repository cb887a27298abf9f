import assert from 'node:assert/strict';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { instructionsOf, soundBrief } from '../../support/briefs.js';

const part = { name: 'Zebra', purpose: 'Finds stripes.' };
const site = 'https://contoso.sharepoint.com/sites';

// Each as it is blocked, and what unblocks it.
const PARTS = [
  ['integrations', { type: 'connector', connector: 'shared_zoo' }, { operationId: 'Find' }],
  ['integrations', { type: 'flow' }, { flowId: '44444444-4444-4444-8444-444444444444' }],
  ['integrations', { type: 'client-action' }, { menuItem: 'Zoo' }],
  ['knowledge', { type: 'file' }, { file: 'zoo.txt' }],
  ['knowledge', { type: 'sharepoint', url: `${site}/{Region}` }, { url: `${site}/zoo` }],
  ['knowledge', { type: 'custom-api', url: 'http://zoo.example/find' }, { url: 'https://zoo.example/find' }],
];

describe('the composed instructions of a Studio agent', () => {
  for (const [field, blocked, mend] of PARTS) {
    it(`name a ${blocked.type} only when it is built into this agent`, () => {
      const outcomes = [blocked, { ...blocked, ...mend }].map((item) => {
        const brief = soundBrief({ target: 'studio', [field]: [{ ...part, ...item }] });
        const { bot, blocked: leftOut } = resolveAgent(brief).plan;
        const built = bot.components.find(({ kind }) => kind === 'instructions').data.instructions;
        return [leftOut.length, /Zebra/.test(built), /Zebra/.test(instructionsOf(brief))];
      });
      const isOwn = blocked.type !== 'client-action';
      assert.deepEqual(outcomes, [
        [1, false, false],
        [0, isOwn, isOwn],
      ]);
    });
  }
});
