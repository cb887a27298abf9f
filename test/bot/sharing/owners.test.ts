import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { download, draftAgent } from '../../support/journeys.js';
import { useWorld } from '../../support/world.js';
import { pressVerb, useTeam } from './team.js';

describe('an agent’s owners', () => {
  const team = useTeam();

  it('tells a new co-owner once, and lets them take it to a package', async () => {
    const { owner, colleague, world, agentId } = team;
    await owner.press('More options');
    await owner.press('Open Owners');
    const picker = await owner.press('Add a co-owner');
    assert.match(JSON.stringify(picker.card), /graph\.microsoft\.com\/users/);
    const added = await owner.press('Add', { picked: colleague.id });
    assert.match(added.text, /Olive Owner \(you\)\nOwner\n2\. Cyril Colleague\nCo-owner/);
    await owner.press('Add', { personId: ` ${colleague.id.toUpperCase()} ` }, picker);
    await world.restart();
    await colleague.sees(/You are a co-owner\nOlive Owner added you/);

    const built = await team.build(colleague);
    assert.ok((await download(world, built, 'Download the app package')).length > 0);
    assert.equal(colleague.cards().filter(({ text }) => /You are a co-owner/.test(text)).length, 1);
    assert.ok(!(await pressVerb(colleague, 'show-sharing', { agentId })).titles.includes('Add a co-owner'));
  });

  it('keeps both of two edits made at once, and the owner’s name in search', async () => {
    const { owner, colleague, agentId } = team;
    await team.share(colleague);
    await pressVerb(owner, 'open-agent', { agentId, step: 'purpose' });
    await pressVerb(colleague, 'open-agent', { agentId, step: 'tasks' });
    await Promise.all([
      owner.press('Review', { description: 'Helps visitors.' }),
      colleague.press('Review', { name: 'Explain parking' }),
    ]);
    await colleague.say('tasks');
    await colleague.press('Review', { name: 'Explain lockers' });
    assert.match((await owner.say('review')).text, /Helps visitors[^]*Explain parking[^]*Explain lockers/);
    assert.equal((await owner.search('olive')).length, 1);
    assert.equal((await owner.search('cyril')).length, 0);
  });

  it('gives back the form of the second of two people who change the same thing', async () => {
    const { owner, colleague, agentId } = team;
    await team.share(colleague);
    for (const each of [owner, colleague]) await pressVerb(each, 'open-agent', { agentId, step: 'purpose' });
    await owner.press('Review', { description: 'Helps visitors.' });
    const refused = await colleague.press('Review', { description: 'Helps staff.' });
    assert.match(refused.text, /so I saved nothing/);
    assert.equal(refused.inputs.description, 'Helps staff.');
  });

  it('refuses a person who is missing, unknown, disabled or the owner, and keeps the form', async () => {
    const { owner, colleague, world } = team;
    world.graph.users.get(colleague.id).isDisabled = true;
    await owner.say('share');
    const picker = await owner.press('Add a co-owner');
    for (const [inputs, problem] of [
      [{}, /Pick a person, or enter/],
      [{ personId: 'Cyril' }, /cannot find that person/],
      [{ personId: randomUUID() }, /Nobody who can sign in/],
      [{ personId: colleague.id }, /Nobody who can sign in/],
      [{ personId: owner.id }, /the owner already/],
      [{ personId: randomUUID(), picked: randomUUID() }, /not both/],
    ]) {
      const refused = await owner.press('Add', inputs, picker);
      assert.match(refused.text, problem);
      assert.equal(refused.inputs.personId, inputs.personId ?? '');
    }
    assert.doesNotMatch((await owner.press('Cancel')).text, /Co-owner\n/);
  });

  it('takes a sign-in name', async () => {
    team.world.graph.users.get(team.colleague.id).mail = 'cyril@contoso.com';
    assert.match(
      (await team.owner.say('share Office Guide with Cyril@contoso.com')).text,
      /Cyril Colleague is a co/,
    );
  });

  it('calls an id unverified where the directory is closed, until that person saves', async () => {
    const { owner, colleague, world, agentId } = team;
    world.graph.permissions.delete('User.Read.All');
    assert.match((await team.share(colleague)).text, new RegExp(`Unverified id ${colleague.id}\nCo-owner`));
    await pressVerb(colleague, 'open-agent', { agentId, step: 'tasks' });
    await colleague.press('Review', { name: 'Explain parking' });
    assert.match((await owner.say('owners')).text, /Cyril Colleague\nCo-owner/);
  });

  it('says so when the new co-owner cannot be reached', async () => {
    team.world.connector.chats.delete(team.colleague.chatId);
    await team.share(team.colleague);
    await team.owner.sees(/could not reach[^]*Cyril Colleague/);
  });

  it('ends the cards and links of a co-owner who is removed', async () => {
    const { owner, colleague, world, agentId } = team;
    await team.share(colleague);
    const built = await team.build(colleague);
    const sheet = await pressVerb(colleague, 'open-agent', { agentId, step: 'setup-sheet' });
    const knowledge = await pressVerb(colleague, 'open-agent', { agentId, step: 'knowledge' });
    const history = await colleague.say('history');
    const links = [
      built.action('Download the app package'),
      built.action('Download the brief'),
      sheet.action(/^Download/),
      knowledge.action(/^Upload/),
      history.action('Download CSV'),
    ];
    const statuses = () => Promise.all(links.map(async ({ url }) => (await world.follow(url)).status));
    assert.deepEqual(await statuses(), [200, 200, 200, 200, 200]);

    await owner.say('owners');
    await owner.press('Remove Cyril Colleague');
    await colleague.sees(/You are no longer an owner/);
    assert.deepEqual(await statuses(), [403, 403, 403, 403, 403]);
    assert.match((await colleague.press('Fresh links', {}, built)).line, /^Only the agent’s owners/);
    assert.match((await colleague.press('Review', {}, knowledge)).line, /^Only the agent’s owners/);

    const fresh = await owner.press('Fresh links', {}, { ...built, id: randomUUID() });
    await download(world, fresh, 'Download the app package');
    await pressVerb(owner, 'build-again', built.action('Fresh links').data.args);
    await owner.sees(/^Packaged\n.*\nVersion 1\.0\.1/);
    assert.ok(!colleague.cards().some(({ text }) => /Version 1\.0\.1/.test(text)));
  });

  it('lets a co-owner leave, which voids the request that they made', async () => {
    const { colleague, approver } = team;
    await team.share(colleague);
    const request = await team.submit(colleague);
    await colleague.say('owners Office Guide');
    await colleague.press(/^Remove Cyril/);
    assert.match((await colleague.press('Remove me')).text, /no longer a co-owner[^]*voids the request/);
    await approver.press('Approve', {}, request);
    assert.equal((await team.history()).at(-1).kind, 'request.voided');
  });

  it('hands over, keeps the former owner on, and sends the new one the build', async () => {
    const { owner, colleague, approver } = team;
    await team.submit();
    const handed = await team.handOver(colleague);
    assert.match(handed.text, /Cyril Colleague\nOwner\n2\. Olive Owner \(you\)\nCo-owner/);
    assert.ok(!handed.titles.some((title) => /^(?:Hand over|Add a co-owner)/.test(title)));
    await colleague.sees(/You are the owner/);
    assert.equal((await owner.search('cyril')).length, 1);
    await approver.press('Approve');
    await colleague.sees(/^Packaged/);
  });

  it('lets an administrator rescue a submitted agent, and never a private draft', async () => {
    const { owner, colleague, administrator, agentId } = team;
    const args = { agentId, personId: colleague.id, isSure: true };
    assert.match((await pressVerb(administrator, 'hand-over', args)).line, /cannot find that agent/);
    await team.submit();
    const handed = await team.handOver(colleague, administrator);
    assert.match(handed.text, /voids the request[^]*Cyril Colleague\nOwner/);
    assert.doesNotMatch(handed.text, /Olive/);
    await owner.sees(/no longer an owner\nInes Admin/);
    assert.match((await pressVerb(owner, 'open-agent', { agentId })).line, /^Only the agent’s owners/);
  });

  for (const way of ['share', 'handOver'])
    it(`voids a waiting request when its approver becomes an owner (${way})`, async () => {
      const { approver, owner } = team;
      const request = await team.submit();
      assert.match((await team[way](approver)).text, /voids the request/);
      await approver.press('Approve', {}, request);
      assert.equal((await team.history()).at(-1).kind, 'request.voided');
      assert.match((await owner.say('status Office Guide')).text, /Draft/);
    });

  it('leaves a task that starts like a command to the step that asks for it', async () => {
    await team.owner.say('tasks');
    assert.match(
      (await team.owner.say('Archive office mail')).text,
      /What should it do[^]*Archive office mail/,
    );
  });
});

describe('an agent’s owners in local mode', () => {
  const world = useWorld();

  it('takes a typed id on trust', async () => {
    const [owner, colleague] = [world.person('Maker'), world.person('Colleague')];
    await draftAgent(owner);
    assert.match((await owner.say(`share with ${colleague.id}`)).text, /Unverified id .* is a co-owner/);
    assert.match((await colleague.say('open Office Guide')).text, /Ready for approval/);
  });
});
