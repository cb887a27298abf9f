import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { unzip } from '../../src/base/zip.js';
import { exportBrief } from '../../src/brief/export.js';
import { parseBrief, parseBriefFile } from '../../src/brief/parse.js';
import { readInput } from '../../src/files/inputs.js';
import { importStudio } from '../../src/targets/studio/import/index.js';
import { instructionsOf, soundBrief } from '../support/briefs.js';
import { conformance } from '../support/conformance.js';
import { build } from '../support/packages.js';
import { CLONE, EXPORT } from '../support/studio-clone.js';
import { filesOf, FLOW, MAIL, studioBuild } from '../support/studio.js';

const SITE = {
  name: 'Orders',
  url: 'https://contoso.sharepoint.com/sites/Office',
  purpose: 'The order policy',
};
const example = (name) => parseBriefFile(readFileSync(`examples/${name}.yaml`), `${name}.yaml`);
const reportOf = async (brief) => Buffer.from((await build(brief)).outputs.get('build-report.md')).toString();
const saved = ({ brief }) => parseBrief(JSON.parse(exportBrief(brief)));
const section = (report, heading) => report.split(`\n## ${heading}\n`)[1].split('\n## ')[0];

describe('what the instructions name', () => {
  const boundaries = {
    handle: ['desks'],
    decline: [{ topic: 'legal advice', redirect: 'The legal team' }],
    refuse: [{ topic: 'salaries', reason: 'They are private' }],
    internalOnly: ['floor plans'],
  };

  it('has the boundaries after an author’s own text, once however often it is rebuilt', async () => {
    const instructions = 'Explain desk booking.';
    const { read, outputs } = await studioBuild({ instructions, boundaries });
    const built = read('agent').instructions;
    assert.match(
      built,
      /^Explain desk booking\.\n\n# Boundaries\n.*desks.*\n.*floor plans.*\n.*legal team.*\n.*private/,
    );
    const { brief } = importStudio(unzip(outputs.get('solution.zip')));
    assert.equal(instructionsOf(brief), built);
    assert.equal(instructionsOf(parseBrief({ ...brief, boundaries })), built);
  });

  it('builds without the boundaries when they do not fit, and does not call that a match', async () => {
    const report = await reportOf(soundBrief({ instructions: 'Be kind. '.repeat(888), boundaries }));
    assert.match(report, /Instructions \| Instructions \| PARTIAL \| .*boundaries/);
  });

  it('leaves out a client action, which belongs to another agent', () =>
    assert.doesNotMatch(instructionsOf(example('studio/finance-client-action')), /Use Check credit limit/));

  it('tells a specialist alone of its tools and sources', async () => {
    const { read } = await studioBuild(example('studio/staff-services'));
    assert.doesNotMatch(read('agent').instructions, /Work IQ|Leave policies/);
    assert.match(
      read('agents/MeetingAssistant/agent').settings.instructions,
      /^Find the meeting[^]*Use Work IQ Copilot[^]*Use Work IQ User/,
    );
    assert.match(read('agents/LeaveAdviser/agent').settings.instructions, /Source: Leave policies/);
  });

  it('gives the main agent nothing that is meant for a linked one', async () => {
    const { read, filesIn } = await studioBuild({
      integrations: [{ ...MAIL, purpose: 'Sends it.' }],
      knowledge: [{ name: 'Rates', url: 'https://www.gov.uk/browse', purpose: 'Postage' }],
      architecture: {
        children: [{ name: 'Post', schemaName: 'acme_Post', tools: ['Mail'], knowledge: ['Rates'] }],
      },
    });
    assert.deepEqual([...filesIn('actions'), ...filesIn('knowledge')], []);
    assert.doesNotMatch(read('agent').instructions, /Use Mail|Rates/);
  });

  it('leaves out a source that waits for the portal, and a tool with no type', () => {
    const knowledge = [{ name: 'Stock', type: 'sql', purpose: 'Stock levels' }];
    assert.doesNotMatch(instructionsOf(soundBrief({ target: 'studio', knowledge })), /Stock/);
    assert.doesNotMatch(
      instructionsOf(soundBrief({ integrations: [{ name: 'Jira', purpose: 'Tickets' }] })),
      /Jira/,
    );
  });

  it('has a line for a generative topic', () => {
    const topics = [{ name: 'Parking', description: 'Where to park', topicType: 'generative' }];
    assert.match(instructionsOf(soundBrief({ conversations: { topics } })), /Parking: Where to park/);
  });
});

describe('what the report calls a match', () => {
  const order = { ...FLOW, name: 'Place order' };
  const talking = {
    topics: [{ name: 'Look up an order', description: 'Order status', message: 'Checking.' }],
  };
  const tool = (name, purpose) => ({ integrations: [{ ...FLOW, name, purpose }] });
  const cancelling = (name) => ({
    ...tool(name),
    conversations: {
      topics: [{ name: 'Cancel an order', description: 'Cancels it', connectedIntegrations: [name] }],
    },
  });
  // prettier-ignore
  for (const [task, parts, state, note] of [
    ['Explain leave', {}, 'PARTIAL', /only as a line of the instructions/],
    ['Explain leave', { knowledge: [SITE] }, 'MATCH', /line of the instructions, answered from the agent’s sources/],
    ['Explain the order policy', { integrations: [order] }, 'PARTIAL', /only as a line/],
    ['Draft a letter', {}, 'MATCH', /only as a line of the instructions, which is all/],
    ['Look up an order', { knowledge: [SITE] }, 'PARTIAL', /no tool or topic/],
    ['Look up an order', { integrations: [order] }, 'PARTIAL', /no tool or topic/],
    ['Look up an order', { conversations: talking }, 'PARTIAL', /no tool or topic/],
    ['Look up an order', { integrations: [{ ...FLOW, name: 'Get order' }] }, 'MATCH', /the tool “Get order”/],
    ['Help staff submit an order', { integrations: [order] }, 'MATCH', /the tool “Place order”/],
    ['Submit an order', { integrations: [{ ...order, flowId: undefined }] }, 'PARTIAL', /only as a line/],
    ['Submit a leave request', tool('Get leave balance', 'Reads the days left and open leave requests'), 'PARTIAL', /no tool/],
    ['Create a ticket', tool('List tickets', 'Lists my open tickets'), 'PARTIAL', /no tool/],
    ['Create a ticket', tool('Mine', 'Open tickets of the user'), 'PARTIAL', /no tool/],
    ['Cancel an order', tool('Get order', 'Read-only. Cannot cancel an order.'), 'PARTIAL', /no tool/],
    ['Delete a customer', tool('Delete note', 'Deletes a note from a customer'), 'PARTIAL', /no tool/],
    ['Delete a customer', tool('Delete customer note'), 'PARTIAL', /no tool/],
    ['Approve a request', tool('Reject request'), 'PARTIAL', /no tool/],
    ['Create and delete tickets', tool('Create ticket'), 'PARTIAL', /no tool/],
    ['Password reset', tool('Get password reset status'), 'PARTIAL', /only as a line/],
    ['Decommission a mailbox', tool('Get mailbox'), 'PARTIAL', /only as a line/],
    ['Edit a ticket', tool('Get ticket'), 'PARTIAL', /no tool/],
    ['Cancel an order', cancelling('Get order'), 'PARTIAL', /no tool/],
    ['Cancel an order', cancelling('Sales flow'), 'MATCH', /the topic “Cancel an order”/],
    ['Approve a request', tool('Approve request'), 'MATCH', /the tool/],
    ['Password reset', tool('Reset password'), 'MATCH', /the tool/],
    ['Create a ticket', tool('Desk', 'Finds and raises repair tickets for staff'), 'MATCH', /the tool/],
    ['Order a laptop', tool('Place order', 'Places an order for a laptop'), 'MATCH', /the tool/],
    ['Explain leave policy', { knowledge: [SITE], instructions: 'Explain the leave policy.' }, 'MATCH', /source/],
    ['Explain parking', { knowledge: [SITE], instructions: 'Explain the leave policy.' }, 'PARTIAL', /not seem to mention/],
    ['Find and cancel an order', { knowledge: [SITE] }, 'PARTIAL', /no tool or topic/],
    ['Refuse an order after 30 days', { knowledge: [SITE] }, 'PARTIAL', /no tool or topic/],
  ])
    it(`is ${state} for “${task}” with ${JSON.stringify(parts).slice(0, 45)}`, async () => {
      const report = await reportOf(soundBrief({ target: 'studio', capabilities: [task], ...parts }));
      const [, found, said] = /^\| Task \| [^|]+ \| ([A-Z]+) \| (.*)/m.exec(section(report, 'Specified against actual'));
      assert.equal(found, state);
      assert.match(said, note);
    });

  for (const name of ['hr-policy-assistant', 'it-helpdesk', 'studio/equipment-desk', 'studio/staff-services'])
    it(`gives the sound agent ${name} a plain PASS`, async () =>
      assert.match(await reportOf(example(name)), /Verdict \| PASS:/));

  it('marks down the item that holds a field which is not built, and lists any other such field', async () => {
    const topics = [{ name: 'Hours', description: 'Hours', message: 'Eight.', branches: [{ when: 'x' }] }];
    const report = await reportOf(
      soundBrief({ knowledge: [SITE], agent: { language: 'de' }, conversations: { topics } }),
    );
    assert.match(report, /Topic \| Hours \| PARTIAL \| .*branches/);
    assert.match(report, /Left out \| BLOCKED \| .*language/);
    assert.match(report, /Verdict \| PASS WITH CAVEATS/);
  });

  it('marks down a specialist or a task whose words order a tool that is not there', async () => {
    const order = 'Use the Reset Password tool.';
    const report = await reportOf(
      soundBrief({
        target: 'studio',
        knowledge: [SITE],
        capabilities: [{ name: 'Explain passwords', description: order }],
        architecture: { children: [{ name: 'Clerk', instructions: order }] },
      }),
    );
    assert.match(report, /Specialist \| Clerk \| PARTIAL \| .*Reset Password/);
    assert.match(report, /Task \| Explain passwords \| PARTIAL \| .*Reset Password/);
    assert.match(report, /Agents \| An orchestrator/);
  });

  it('names no orchestrator when no specialist is built', async () => {
    const brief = soundBrief({ target: 'declarative', architecture: { children: [{ name: 'Clerk' }] } });
    assert.match(await reportOf(brief), /Agents \| A single agent/);
  });

  it('counts what an import left out, also when built from the saved brief', async () => {
    const report = await reportOf(saved(importStudio(filesOf(EXPORT))));
    assert.match(report, /Verdict \| PASS WITH CAVEATS/);
    assert.match(report, /Left out by the import \| BLOCKED \| .*Dataverse tables/);
  });

  it('does not match a file that nobody could read', async () => {
    const report = await reportOf(
      saved(importStudio(filesOf({ ...CLONE, 'topics/Bad.mcs.yml': 'kind: A\n\tb: [' }))),
    );
    assert.match(report, /Topic \| Bad \| PARTIAL \| .*copied unchecked/);
  });
});

conformance('the report of a real agent', (at) => {
  const reportAt = async (path, options = {}) => {
    const file = at('samples', path);
    const bytes = path.endsWith('.zip') ? readFileSync(file) : undefined;
    return reportOf((await readInput(file, bytes, options)).imported.brief);
  };

  it('lists four tools of one name', async () => {
    const tools = section(await reportAt('studio/AccountLookupAgent_1_0_0_4.zip'), 'Tools');
    assert.equal(tools.match(/^\| Microsoft Dataverse.*MATCH/gm).length, 4);
  });

  it('lists an event trigger', async () =>
    assert.match(
      section(await reportAt('studio/EduCoach'), 'Topics and triggers'),
      /New course added in Courses.*MATCH/,
    ));

  it('lists an imported plugin', async () => {
    const variables = new Map([
      ['OPENAPI_SERVER_URL', 'https://menu.contoso.com'],
      ['APP_NAME_SUFFIX', ''],
    ]);
    const report = await reportAt('declarative/da-ristorante-api-js', { variables });
    assert.match(section(report, 'Tools'), /imported plugin \| .*placeOrder.* \| MATCH/);
  });
});
