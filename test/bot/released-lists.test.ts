import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { inStore } from '../support/store.js';
import { useWorld } from '../support/world.js';

/**
 * Conversations with the released bot, as recorded. A `scenario` line has the lists that it ended with. Each line
 * after it is a press as Teams sent it, or typed words, some with the session that was stored at the time.
 */
const RECORDING = readFileSync(new URL('released-lists.jsonl', import.meta.url), 'utf8');

const scenarios = [];
for (const line of RECORDING.trim()
  .split('\n')
  .map((text) => JSON.parse(text))) {
  if (line.scenario) scenarios.push({ ...line, turns: [] });
  else scenarios.at(-1).turns.push(line);
}

async function openDraft(db) {
  const { place } = JSON.parse((await db.selectFrom('sessions').selectAll().executeTakeFirst()).stateJson);
  const latest = await db
    .selectFrom('revisions')
    .selectAll()
    .where('agentId', '=', place.agentId)
    .orderBy('number', 'desc')
    .executeTakeFirst();
  return { place, revision: latest?.number ?? 0, brief: latest && JSON.parse(latest.briefJson) };
}

describe('the lists on released cards', () => {
  const world = useWorld();

  for (const { scenario, lists, turns } of scenarios)
    it(`do as they did: ${scenario}`, () =>
      inStore(world.settings, async (db) => {
        const user = world.person('Maker');
        await user.say('menu');
        for (const { say, session, verb, data, then } of turns) {
          if (session)
            await db
              .updateTable('sessions')
              .set({ stateJson: JSON.stringify(session) })
              .execute();
          const released = { id: user.current.id, inputs: {}, action: () => ({ verb, data }) };
          const { text } = await (say ? user.say(say) : user.press(verb, {}, released));
          const { place, revision } = await openDraft(db);
          const rows = text.match(/^\d+(?=\. )/gm)?.join(' ') ?? '';
          const turn = say ?? data;
          assert.deepEqual(
            { turn, step: place.step, params: place.params, revision, rows },
            { turn, ...then },
          );
        }
        const { brief } = await openDraft(db);
        const held = {
          ...brief,
          starters: brief.agent.conversationStarters,
          topics: brief.conversations.topics,
        };
        for (const [name, list] of Object.entries(lists)) assert.deepEqual(held[name], list, name);
      }));
});
