import assert from 'node:assert/strict';
import { parseBrief } from '../../../src/brief/parse.js';
import { respond, startModel } from '../../fakes/model.js';
import { deskApi } from '../../support/apis.js';
import { draftAgent } from '../../support/journeys.js';
import { inStore } from '../../support/store.js';
import { useWorld } from '../../support/world.js';
import { withPasted } from './journeys.js';

describe('try <prompt>', () => {
  describe('with no model', () => {
    const world = useWorld();

    it('estimates with reasons, by command and by button', async () => {
      const user = await withPasted(world, deskApi());
      const { text } = await user.say('Try which desks are free?');
      assert.match(text, /an estimate[^]*1\. listDesks \(Desks\)\nIts name shares “desks”[^]*word stems/);
      assert.match((await user.say('order a pizza')).text, /Nothing stands out for “order a pizza”/);
      assert.match((await user.say(`try ${'desk '.repeat(100)}`)).text, /only the first 200/);
      await user.press('Done');
      await user.press('Try a prompt');
      assert.match((await user.press('Try it')).text, /Type what a user might ask/);
      assert.match((await user.press('Try it', { prompt: 'free today' })).text, /Its description shares/);
    });

    it('ranks a Copilot Studio agent’s topics, tools and specialists', async () => {
      const user = world.person('Maker');
      await draftAgent(user);
      const brief = parseBrief({
        agent: { name: 'Office Guide' },
        conversations: { topics: [{ name: 'Kit', triggerPhrases: ['order a laptop'], message: 'Ordered.' }] },
        integrations: [
          {
            name: 'Stock',
            purpose: 'Counts spare monitors.',
            type: 'connector',
            connector: 'shared_sql',
            operationId: 'Count',
          },
        ],
        architecture: { type: 'multi-agent', children: [{ name: 'Billing', role: 'Explains invoices' }] },
      });
      await inStore(world.settings, (db) =>
        db
          .updateTable('revisions')
          .set({ briefJson: JSON.stringify(brief) })
          .execute(),
      );
      assert.match((await user.say('try a new laptop')).text, /1\. Kit \(Topic\)\n.*“laptop”/);
      assert.match((await user.say('any monitors left?')).text, /1\. Stock \(Tool\)/);
      assert.match((await user.say('my invoice')).text, /1\. Billing \(Specialist\)/);
    });

    it('says when there is nothing to try, and leaves an answer that starts with “try” alone', async () => {
      const user = world.person('Maker');
      assert.match((await user.say('try something')).text, /Open an agent first/);
      await draftAgent(user);
      assert.match((await user.say('try something')).text, /Nothing to choose among/);
      await user.say('tasks');
      assert.match((await user.say('Try a restart first')).text, /Added the task/);
    });
  });

  describe('with embeddings', () => {
    let model;
    const world = useWorld(async () => ({ env: (model = await startModel()).env }));
    afterEach(() => model.close());

    it('finds a synonym, sends no secret, and falls back to words when the model fails', async () => {
      const user = await withPasted(world, deskApi());
      model.vectorOf = (text) => (/seat|free to book/.test(text) ? [1, 0] : [0, 1]);
      assert.match(
        (await user.say('try a seat please')).text,
        /listDesks.*\n.*close in meaning[^]*embeddings/,
      );
      assert.match((await user.say(`try ghp_${'a1'.repeat(18)}`)).text, /did not keep it/);
      assert.doesNotMatch(model.embedded.join(), /ghp_/);
      model.vectorOf = () => respond(400);
      assert.match((await user.say('try desks')).text, /no usable answer[^]*listDesks[^]*word stems/);
    });
  });
});
