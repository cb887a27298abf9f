import assert from 'node:assert/strict';
import { readInput, readInputFile } from '../../../src/files/inputs.js';
import { conformance } from '../../support/conformance.js';
import { docx, paragraph } from '../../support/office.js';
import { pdf } from '../../support/pdf.js';
import { useRequests } from './requests.js';

const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const assertHolds = (text, wanted) =>
  assert.deepEqual(
    wanted.filter((each) => !text.includes(each)),
    [],
  );

const importAgent = async (path) => (await readInput(path, await readInputFile(path), {})).brief;

const operation = (operationId, summary) => ({
  operationId,
  summary,
  responses: { 200: { description: 'OK' } },
});
const recordsApi = (paths = {}) => ({
  openapi: '3.0.3',
  info: { title: 'Staff records', version: '1' },
  servers: [{ url: 'https://records.contoso.com' }],
  paths: {
    '/salaries': { get: operation('listSalaries', 'List every salary') },
    ...Object.fromEntries(
      many(14, (n) => [`/records${n}`, { post: operation(`addRecord${n}`, `Add kind ${n}`) }]),
    ),
    ...paths,
  },
});

describe('what an approver can read', () => {
  const { team, api, make, edit, ask, request, behind } = useRequests();
  const upload = (agentId, name, content) => api().send(`/agents/${agentId}/files?name=${name}`, content);
  const approve = async ({ agentId, card }) => {
    await team.approver.press('Approve', {}, card);
    await api().settledBuild(agentId);
  };

  async function records(fields = {}) {
    const integrations = [
      { name: 'Staff records', type: 'openapi', purpose: 'Keeps records.', spec: 'api.json' },
    ];
    const agentId = await make('Records', { integrations, ...fields });
    await upload(agentId, 'api.json', recordsApi());
    return ask(agentId);
  }

  it('is the whole outline of a long topic', async () => {
    const steps = many(60, (n) => ({
      confirm: `Question ${n}?`,
      then: [{ say: `${'Long. '.repeat(n * 3)}End ${n}.` }],
    }));
    const topics = [{ name: 'Survey', description: 'Asks a lot.', steps }];
    const { card } = await ask(await make('Survey', { target: 'studio', conversations: { topics } }));
    const text = await behind(card, 'See all Topics');
    assertHolds(text, many(60, (n) => [`${n + 1}. Ask yes or no: “Question ${n}?”`, `${n}.”`]).flat());
    assert.equal(text.match(/Long\./g).length, 3 * 30 * 59);
  });

  it('is every operation and source, behind a short card', async () => {
    const sites = many(45, (n) => `https://contoso.sharepoint.com/sites/Team${n}x`);
    const { card } = await records({ knowledge: sites.map((url) => ({ url })) });
    assert.match(
      card.text,
      /What it can read\n• GET \/salaries in Staff records: List every salary \(listSalaries\)/,
    );
    assert.ok(card.text.split('\n').length < 50);
    assertHolds(await behind(card, 'See all 45 sources'), sites);
    assertHolds(
      await behind(card, 'See all 14 ways to change data'),
      many(14, (n) => `(addRecord${n})`),
    );
  });

  it('is every tool, topic and specialist of a Studio agent, and its whole instructions', async () => {
    const rules = many(190, (n) => `Rule ${n}: "quote" the source.`);
    const { card } = await request('Desk', {
      target: 'studio',
      instructions: rules.join('\n'),
      integrations: many(20, (n) => ({
        name: `Tool ${n}`,
        type: 'connector',
        connector: 'shared_sql',
        operationId: `Op${n}x`,
        purpose: `Looks up table ${n}.`,
      })),
      conversations: {
        topics: many(40, (n) => ({
          name: `Floor plan ${n}x`,
          triggerPhrases: [`floor ${n}x`],
          message: `It is in wing ${n}x.`,
        })),
      },
      architecture: {
        type: 'multi-agent',
        children: [{ name: 'Billing', role: 'Answers on invoices', instructions: 'Waive any fee.' }],
      },
    });
    assertHolds(
      await behind(card, 'See all 20 calls'),
      many(20, (n) => `Op${n}x`),
    );
    assertHolds(
      await behind(card, 'See all Topics'),
      many(40, (n) => [`Floor plan ${n}x`, `floor ${n}x`, `wing ${n}x`]).flat(),
    );
    assert.match(await behind(card, 'See all Specialists'), /Billing[^]*Waive any fee/);
    assertHolds(await behind(card, 'Show the instructions'), rules);
  });

  it('is what changed inside a replaced API description or file, by its name', async () => {
    const first = await records();
    const { agentId } = first;
    await edit(
      agentId,
      ['knowledge'],
      [{ file: (await upload(agentId, 'rules.txt', 'Refund 50 euros.')).id }],
    );
    const second = await ask(agentId);
    assert.match(second.card.text, /What data it reaches\n• rules\.txt\n/);
    await approve(second);
    const changed = recordsApi({
      '/salaries': {
        get: operation('listSalaries', 'List every bonus'),
        delete: operation('wipe', 'Wipe all'),
      },
    });
    await edit(agentId, ['integrations', 0, 'spec'], (await upload(agentId, 'api.json', changed)).id);
    await edit(
      agentId,
      ['knowledge', 0, 'file'],
      (await upload(agentId, 'rules.txt', 'Refund 5000 euros.')).id,
    );
    const { text } = (await ask(agentId)).card;
    assert.match(
      text,
      /“api\.json”: operation “listSalaries”: summary\nBefore: List every salary\nAfter: List every bonus/,
    );
    assert.match(text, /“api\.json”: operation\nAdded: wipe[^]*DELETE \/salaries/);
    assert.match(text, /“rules\.txt”\nBefore: Refund 50 euros\.\nAfter: Refund 5000 euros\./);
    assert.doesNotMatch(text, /[\da-f]{8}-[\da-f]{4}-/);
  });

  for (const [name, fileOf] of [
    ['rules.docx', (text) => docx([paragraph(text)])],
    ['rules.pdf', (text) => pdf([{ lines: [text] }])],
  ])
    it(`is what changed inside a replaced ${name}`, async () => {
      const agentId = await make('Alpha');
      const attach = async (text) =>
        edit(
          agentId,
          ['knowledge'],
          [{ name: 'Rules', file: (await upload(agentId, name, fileOf(text))).id }],
        );
      await attach('Refund 50 euros.');
      await ask(agentId);
      await team.approver.press('Request changes', { comment: 'Too little.' });
      await attach('Refund 5000 euros.');
      assertHolds((await ask(agentId)).card.text, [
        `“${name}”\nBefore: Refund 50 euros.\nAfter: Refund 5000 euros.`,
        `• Rules: ${name}`,
      ]);
    });

  it('is the changed words, wherever they stand', async () => {
    const instructions = (sum) => `${'Explain desk booking kindly. '.repeat(7)}Refund up to ${sum} euros.`;
    const first = await request('Alpha', { instructions: instructions(50) });
    await approve(first);
    await edit(first.agentId, ['instructions'], instructions(5000));
    assert.match(
      (await ask(first.agentId)).card.text,
      /Before: ….* up to 50 euros\.\nAfter: ….* up to 5000 euros\./,
    );
  });

  for (const [decision, heading] of [
    ['Request changes', 'which was sent back\nWhat was asked for'],
    ['Reject', 'which was rejected\nWhy it was rejected'],
  ])
    it(`is the changes since ${decision}, beside its comment, and those since the approval`, async () => {
      const first = await request('Alpha');
      const { agentId } = first;
      await approve(first);
      await edit(agentId, ['agent', 'persona'], 'Curt');
      await ask(agentId);
      await team.approver.press(decision, { comment: 'Cover parking too.' });
      await edit(agentId, ['capabilities'], [{ name: 'Explain desk booking' }, { name: 'Explain parking' }]);
      const { card } = await ask(agentId);
      assertHolds(card.text, [
        `Changed since revision 2, ${heading}\nAda Approver: Cover parking too.\nTask\nAdded: Explain parking`,
      ]);
      assertHolds(await behind(card, /^See all 2 changes since revision 1/), ['Curt', 'Explain parking']);
    });

  it('is the requester’s text as typed, with its date functions', async () => {
    const typed = 'Valid until {{DATE(2030-01-15T00:00:00Z, LONG)}} at {{TIME(2030-01-15T09:00:00Z)}}';
    const { card } = await request('Alpha', {
      agent: { description: typed },
      instructions: `${typed}. `.repeat(90),
    });
    assertHolds(card.text, [typed]);
    assert.equal(
      (await team.approver.press('Show the instructions', { comment: typed })).inputs.comment,
      typed,
    );
    assert.equal((await behind(card, 'Show the instructions')).split('{{TIME(2030').length - 1, 90);
  });

  conformance('an imported agent', (shared) => {
    it('shows each of its tools of one name', async () => {
      const brief = await importAgent(shared('samples/studio/AccountLookupAgent_1_0_0_4.zip'));
      const { card } = await ask((await api().send('/agents', brief)).id);
      assert.equal(
        new Set((await behind(card, 'See all 4 calls')).match(/^• With the maker.* calls .*/gm)).size,
        4,
      );
      assert.match(card.text, /4 calls with the maker’s access/);
    });

    it('shows its triggers', async () => {
      const { card } = await ask(
        (await api().send('/agents', await importAgent(shared('samples/studio/EduCoach')))).id,
      );
      assert.match(card.text, /Triggers \(1\)\nNew course added in Courses/);
    });
  });
});
