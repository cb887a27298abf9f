import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { eventually } from '../../support/person.js';
import { hold } from './journey.js';

const isImport = ({ path }) => path === 'ImportSolutionAsync';
const isPublish = ({ path }) => path.endsWith('PvaPublish');
const isPost = ({ method }) => method === 'POST';

const refuses = (url) =>
  fetch(`${url}/healthz`).then(
    () => false,
    () => true,
  );

export function processScenarios(current) {
  it('SIGKILL, once in a reply and once when Dataverse has taken the import', async () => {
    const { world, dataverse, journey } = current();
    const fleet = world.app;
    await journey.draft();

    const removal = { ...journey.removal, id: randomUUID() };
    const replying = hold(world.connector, isPost);
    const [web] = fleet.webs;
    world.app = web;
    const unanswered = assert.rejects(journey.maker.send(removal));
    await replying;
    world.app = fleet;
    await web.stop('SIGKILL');
    await unanswered;
    if (fleet.webs.length === 1) await fleet.startStopped();
    assert.equal((await journey.maker.send(removal)).status, 200);
    await journey.seesRemoval();

    const importing = hold(dataverse, isImport, { isDone: true });
    await journey.approve();
    await importing;
    await journey.cardsSettled();
    await (await fleet.builder()).stop('SIGKILL');
    // Where there is another worker, it has to take the build over.
    if (fleet.servers.length === 1) await fleet.startStopped();
    await journey.assertWhole();
  });

  it('SIGTERM, with a message and a build under way', async () => {
    const { world, dataverse, journey } = current();
    const fleet = world.app;
    await journey.draft();
    const publishing = hold(dataverse, isPublish, { isDone: true });
    await journey.approve();
    await publishing;

    const replying = hold(world.connector, ({ activity }) =>
      /What should it do/.test(JSON.stringify(activity)),
    );
    const [web] = fleet.webs;
    world.app = web;
    const answered = journey.maker.send({ type: 'message', text: 'tasks' });
    const release = await replying;
    world.app = fleet;
    const { url } = web;
    const exits = [...new Set([web, await fleet.builder()])].map((server) => server.stop('SIGTERM'));
    await eventually(() => refuses(url));
    release();
    assert.equal((await answered).status, 200);
    await journey.maker.sees(/What should it do/);
    for (const code of await Promise.all(exits)) assert.equal(code, 0);

    if (fleet.servers.length === 1) await fleet.startStopped();
    await journey.assertWhole();
  });
}

export function databaseScenarios(current) {
  it('the database crashes, in mid-draft and again in mid-build', async () => {
    const { world, dataverse, journey, cluster } = current();
    const { maker } = journey;
    await journey.draft();

    await cluster.stop('immediate');
    const removal = { ...journey.removal, id: randomUUID() };
    assert.equal((await maker.send(removal)).status, 500);
    assert.match(maker.cards().at(-1).text, /went wrong on my side/);
    assert.match((await maker.press('Add', { name: 'Book parking' })).line, /went wrong on my side/);
    await cluster.start();
    assert.equal((await maker.send(removal)).status, 200);
    await journey.seesRemoval();
    await journey.add('Book parking');

    const importing = hold(dataverse, isImport, { isDone: true });
    await journey.approve();
    const release = await importing;
    await journey.cardsSettled();
    await cluster.restart('immediate');
    release();
    await journey.assertWhole();
    assert.deepEqual(
      world.app.servers.filter(({ url }) => !url),
      [],
    );
  });

  it('the database stops between a notice and its record', async () => {
    const { world, approver, journey, cluster } = current();
    await journey.draft();
    await journey.maker.say('destination');
    const asking = hold(world.connector, (call) => isPost(call) && call.chatId === approver.chatId);
    await journey.maker.press('Choose Test');
    const release = await asking;
    await cluster.stop();
    const takingBack = hold(world.connector, ({ method }) => method === 'DELETE', { isDone: true });
    release();
    (await takingBack)();
    await cluster.start();
    await approver.sees(/^Your approval is needed/);
    await approver.press('Approve');
    await journey.assertWhole();
  });
}
