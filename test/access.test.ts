import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { ROUTES } from '../src/api/v1/routes/index.js';
import { VERBS } from '../src/bot/core/verbs.js';
import { pressVerb } from './bot/sharing/team.js';
import { ROWS, WITHOUT_AN_AGENT } from './support/access-rows.js';
import { apiClient } from './support/api.js';
import { draftAgent } from './support/journeys.js';
import { connectTo } from './support/store.js';
import { startWorld } from './support/world.js';

const ROLES = ['stranger', 'colleague', 'administrator', 'approver', 'co-owner', 'owner'];
const OWNERS = ['owner', 'co-owner'];
const OPERATIONS = new Map(
  Object.values(ROUTES)
    .flat()
    .map((route) => [route.id, route]),
);

/** Someone who may not know of an agent must not learn of it from the refusal. */
function expected({ who, isList, isShared }, role, stage) {
  if (role === 'stranger') return 'turned away';
  if (stage === 'draft' && (isShared || !OWNERS.includes(role))) return 'hidden';
  return who.includes(role) ? 'allowed' : isList ? 'hidden' : 'forbidden';
}

const listed = (answer, { name }) => (JSON.stringify(answer).includes(name) ? 'allowed' : 'hidden');

const FRONTS = {
  async bot({ chat }, row, agent) {
    const { line, card } = await pressVerb(chat, row.verb, row.args?.(agent) ?? agent, row.inputs?.(agent));
    if (/serves only people/.test(line)) return 'turned away';
    if (/^I cannot find th(?:at|ose)/.test(line)) return 'hidden';
    if (/^Only |^You (?:are not an approver|cannot decide)/.test(line)) return 'forbidden';
    if (row.isList) return listed(card, agent);
    assert.doesNotMatch(JSON.stringify(card ?? line), /I do not know that button/);
    return card || row.thenSays?.test(line) ? 'allowed' : line;
  },

  async api({ api }, row, agent) {
    const { method, path } = OPERATIONS.get(row.route);
    const url = path.replace(/\{(\w+)\}/g, (_, name) => agent[name]) + (row.query?.(agent) ?? '');
    const { status, body } = await api.call(method.toUpperCase(), url, row.body?.(agent), {
      'If-Match': '*',
    });
    if (status < 300) return row.isList ? listed(body, agent) : 'allowed';
    if (row.thenSays?.test(body.detail)) return 'allowed';
    return { 401: 'turned away', 403: 'forbidden', 404: 'hidden' }[status] ?? `${status} ${body.detail}`;
  },
};

describe('who may do what', () => {
  let world, db, people, third;
  /** One agent for each stage, shared by the rows that leave it as it is. */
  const whole = {};
  before(async () => {
    const ids = Object.fromEntries(ROLES.map((role) => [role, randomUUID()]));
    world = await startWorld({
      approvers: [ids.approver],
      env: { AGENTWRIGHT_ADMINISTRATORS: ids.administrator },
    });
    db = connectTo(world.settings);
    const member = (name, who) => ({
      chat: world.person(name, who),
      api: apiClient(world, { ...who, name }),
    });
    people = Object.fromEntries(
      ROLES.map((role) => [
        role,
        member(role, { id: ids[role], ...(role === 'stranger' && { tenantId: randomUUID() }) }),
      ]),
    );
    third = [world.person('Second co-owner'), world.person('Newcomer')];
  });
  after(() => db.destroy().then(world.stop));

  /** `isWhole` adds what takes time: a build of an earlier revision, and a test run. */
  async function newAgent(stage, isWhole) {
    const { owner, approver } = people;
    const name = `Desk ${randomUUID().slice(0, 8)}`;
    const brief = {
      agent: { name, description: 'Answers questions about office desks.' },
      capabilities: [{ name: 'Explain desk booking' }],
      evalSets: [{ name: 'functional', tests: [{ question: 'How do I book?', expected: 'In Roomfinder.' }] }],
    };
    const { id: agentId } = await owner.api.send('/agents', brief);
    const [personId, newcomerId] = third.map(({ id }) => id);
    const agent = { agentId, name, brief, revision: 1, personId, newcomerId, fileName: 'appPackage.zip' };
    for (const id of [people['co-owner'].chat.id, personId])
      await owner.api.put(`/agents/${agentId}/co-owners/${id}`);
    const request = async () => (await owner.api.send(`/agents/${agentId}/approvals`, {})).id;
    if (stage === 'submitted' && isWhole) {
      await approver.api.send(`/approvals/${await request()}/decide`, { decision: 'approved' });
      agent.buildId = (await owner.api.settledBuild(agentId)).id;
      await owner.api.put(
        `/agents/${agentId}/brief`,
        { ...brief, instructions: 'Help with desks.' },
        { 'If-Match': '*' },
      );
      agent.revision = 2;
    }
    if (isWhole) {
      await pressVerb(owner.chat, 'open-agent', { agentId, step: 'results' });
      await owner.chat.press('Enter answers');
      agent.runId = (await owner.api.read(`/agents/${agentId}/test-runs`)).items[0].id;
    }
    if (stage === 'submitted') agent.requestId = agent.approvalId = await request();
    return agent;
  }

  it('has a row for every verb and every route', () => {
    const all = [...ROWS, ...WITHOUT_AN_AGENT];
    const named = (key) => [...new Set(all.flatMap((row) => row[key] ?? []))].sort();
    assert.deepEqual(named('verb'), Object.keys(VERBS).sort());
    assert.deepEqual(named('route'), [...OPERATIONS.keys()].sort());
  });

  for (const stage of ['draft', 'submitted'])
    describe(`with a ${stage} agent`, () => {
      for (const row of ROWS.filter(({ needsRequest }) => stage === 'submitted' || !needsRequest))
        for (const [front, name] of Object.entries({ bot: row.verb, api: row.route }).filter(
          ([, each]) => each,
        ))
          it(`${front}: ${name}`, async () => {
            const shared =
              row.altersAgent || row.isList ? undefined : (whole[stage] ??= await newAgent(stage, true));
            let agent = shared ?? (await newAgent(stage, row.needsBuild));
            const [got, wanted] = [{}, {}];
            for (const role of ROLES) {
              const deeds = () => deedsOf(agent, people[role]);
              const before = await deeds();
              wanted[role] = expected(row, role, stage);
              got[role] = await FRONTS[front](people[role], row, agent);
              if (got[role] !== 'allowed') assert.equal(await deeds(), before, `${role} left a trace`);
              else if (row.altersAgent && role !== 'owner') agent = await newAgent(stage);
            }
            assert.deepEqual(got, wanted);
          });
    });

  async function deedsOf({ agentId }, { chat }) {
    const count = async (table, column) => {
      const rows = db.selectFrom(table).select('agentId');
      return (await rows.where((where) => where.and({ agentId, [column]: chat.id })).execute()).length;
    };
    return (await count('events', 'actorId')) + (await count('revisions', 'authorId'));
  }

  it('shows approvers and administrators what was submitted, and never a newer draft', async () => {
    const { agentId, brief } = await newAgent('submitted');
    const { owner } = people;
    const path = `/agents/${agentId}`;
    await owner.api.put(
      `${path}/brief`,
      { ...brief, instructions: 'Not ready to be seen.' },
      { 'If-Match': '*' },
    );
    await pressVerb(owner.chat, 'open-agent', { agentId, step: 'results' });
    await owner.chat.press('Enter answers');
    const [run] = (await owner.api.read(`${path}/test-runs`)).items;
    for (const role of ['co-owner', 'approver', 'administrator']) {
      const { api } = people[role];
      const seen = [
        (await api.read(`${path}/brief`)).instructions,
        (await api.read(`${path}/revisions`)).items.map(({ number }) => number),
        (await api.read(`${path}/test-runs`)).items.length,
        ...(await Promise.all(
          [`${path}/revisions/2`, `${path}/findings?revision=2`, `/test-runs/${run.id}`].map(
            async (url) => (await api.get(url)).status,
          ),
        )),
      ];
      const all = ['Not ready to be seen.', [2, 1], 1, 200, 200, 200];
      assert.deepEqual(seen, role === 'co-owner' ? all : [undefined, [1], 0, 404, 404, 404], role);
    }
  });
});

describe('another tenant in local mode, where nobody is turned away', () => {
  it('finds nothing, even under the owner’s own id', async () => {
    const world = await startWorld();
    try {
      const owner = world.person('Maker');
      const review = await draftAgent(owner);
      await owner.press('Request approval');
      const twin = world.person('Maker', { id: owner.id, tenantId: randomUUID() });
      assert.match((await twin.press('Edit Tasks', {}, review)).line, /cannot find that agent/);
      assert.deepEqual(await twin.search('office'), []);
    } finally {
      await world.stop();
    }
  });
});
