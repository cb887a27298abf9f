import assert from 'node:assert/strict';
import { sql } from 'kysely';
import { apiClient } from '../../support/api.js';
import { inStore } from '../../support/store.js';
import { pressVerb, useTeam } from '../sharing/team.js';

const COMMANDS = ['findAgents', 'findApprovals', 'findBuilds'];
const SECRET = /Merger|takeover/i;

describe('an agent that was renamed after its approval', () => {
  const team = useTeam();
  const titles = async (person, text, commandId) =>
    (await person.search(text, { commandId })).map(({ preview }) => preview.title);

  beforeEach(async () => {
    await team.build();
    const edits = [
      { op: 'set', path: ['agent', 'name'], value: 'Merger Desk' },
      { op: 'set', path: ['agent', 'description'], value: 'Explains the takeover.' },
    ];
    const owner = apiClient(team.world, { id: team.owner.id, name: 'Olive Owner' });
    assert.equal(
      (await owner.patch(`/agents/${team.agentId}/brief`, { edits }, { 'If-Match': '*' })).status,
      200,
    );
  });

  async function assertOnlySubmittedShows() {
    const { colleague, administrator, owner, agentId, world } = team;
    for (const commandId of COMMANDS) {
      for (const text of ['merger', 'takeover', 'mergre'])
        assert.deepEqual(await titles(colleague, text, commandId), []);
      for (const text of ['Office Guide', 'offi', 'ofice'])
        assert.deepEqual(await titles(colleague, text, commandId), ['Office Guide']);
      assert.doesNotMatch((await owner.search('merger', { commandId }))[0].text, SECRET);
    }
    assert.deepEqual(await titles(owner, 'Merger Desk', 'findAgents'), ['Merger Desk']);
    const api = apiClient(world, administrator);
    for (const path of ['', '/approvals', '/builds', '/history', '/owners'])
      assert.doesNotMatch(JSON.stringify(await api.read(`/agents/${agentId}${path}`)), SECRET);
    for (const command of ['status', 'history', 'share'])
      assert.match((await administrator.say(`${command} Office Guide`)).text, /Office Guide\n/);
    assert.match((await pressVerb(owner, 'refresh-status', { agentId })).text, /^Office Guide/);
    assert.match((await owner.say('status Merger Desk')).text, /^Merger Desk[^]*takeover/);
  }

  it('shows and matches only what was submitted, for all but its owners, also after a hand-over', async () => {
    const heir = team.world.person('Hal Heir');
    await pressVerb(team.owner, 'hand-over', { agentId: team.agentId, personId: heir.id, isSure: true });
    await assertOnlySubmittedShows();
    assert.deepEqual(await titles(team.colleague, 'owner:heir', 'findAgents'), ['Office Guide']);
  });

  it('does so in a store from before submissions were recorded', async () => {
    await inStore(team.world.settings, async (db) => {
      await sql`drop table submissions`.execute(db);
      await sql`update agents set search_text = ' merger desk | explains the takeover | olive owner '`.execute(
        db,
      );
      for (const part of ['name', 'description', 'target', 'text'])
        await sql.raw(`alter table agents drop column submitted_${part}`).execute(db);
      await sql`delete from kysely_migration where name = '011-status'`.execute(db);
    });
    await team.world.restart();
    await assertOnlySubmittedShows();
  });

  it('keeps each request and build under the name of its own revision', async () => {
    const { colleague } = team;
    await team.submit();
    assert.deepEqual(await titles(colleague, 'merger', 'findAgents'), ['Merger Desk']);
    assert.deepEqual(await titles(colleague, 'merger', 'findApprovals'), ['Merger Desk', 'Office Guide']);
    assert.deepEqual(await titles(colleague, 'merger', 'findBuilds'), ['Office Guide']);
  });
});
