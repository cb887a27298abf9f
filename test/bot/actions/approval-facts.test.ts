import assert from 'node:assert/strict';
import { approvalFacts } from '../../../src/bot/flows/approvals/facts.js';
import { parseBrief } from '../../../src/brief/parse.js';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { deskApi, withApi } from '../../support/apis.js';
import { viewOf } from '../../support/card-view.js';
import { cancelBooking, manyOperations, WRITING } from './journeys.js';

function factsOf(brief, apis = new Map()) {
  const approval = {
    agent: resolveAgent(parseBrief({ agent: { name: 'Guide' }, ...brief }), {
      materials: { documents: new Map(), apis },
    }),
    fileNames: new Map(),
    destination: { kind: 'package' },
  };
  return viewOf({ body: approvalFacts(approval) }).text;
}

function apiFacts(description, fields) {
  const { brief, options } = withApi(description, fields);
  return factsOf(brief, options.materials.apis);
}

describe('actions on the approval card', () => {
  it('names every host, and the operations that write', () => {
    const elsewhere = { ...cancelBooking, servers: [{ url: 'https://other.example/v1' }] };
    const text = apiFacts(deskApi({}, { paths: { '/bookings': { delete: elsewhere } } }));
    assert.match(text, /Desks: 2 operations at desks.contoso.com, other.example, with no sign-in/);
    assert.match(text, /What it can change\n• DELETE \/bookings in Desks: Cancels/);
    assert.match(apiFacts(deskApi({}, WRITING), { operations: ['listDesks'] }), /can change\n• Nothing/);
  });

  it('counts all that a cut list holds, and keeps deletions in sight', () => {
    const text = apiFacts(deskApi({}, { paths: { ...manyOperations(300, 'post'), ...WRITING.paths } }));
    assert.match(
      text,
      /301 operations changing data \(1 DELETE and 300 POST\)\nWhat it can change\n• DELETE \/bookings/,
    );
    assert.match(text, /\n301 ways to change data/);
  });

  it('assumes the worst of an MCP server and of a description that was not read', () => {
    const text = factsOf({
      integrations: [
        { name: 'Desks', type: 'openapi', spec: 'api.json', operations: ['cancelBooking'] },
        { name: 'Manuals', type: 'mcp', url: 'https://docs.contoso.com/mcp' },
        { name: 'Email', type: 'setting' },
      ],
    });
    assert.match(text, /Manuals: an MCP server at docs.contoso.com.*\n• Email: Searches the whole mailbox/);
    assert.match(text, /not assessed.*these change data: cancelBooking\n• Manuals: whatever its tools allow/);
  });

  it('shows what a decision adds', () => {
    const briefPatch = { integrations: [{ name: 'Email', type: 'setting' }] };
    const decisions = [
      { id: 'mail', status: 'confirmed', selectedOptionId: 'a', options: [{ id: 'a', briefPatch }] },
    ];
    assert.match(factsOf({ decisions }), /whole mailbox/);
  });

  it('sums up a Studio agent, with the maker’s access first', () => {
    const tool = (n) => ({
      name: `Tool ${n}`,
      type: 'connector',
      connector: 'shared_sql',
      operationId: `Op${n}`,
    });
    const yaml = [
      'kind: AdaptiveDialog',
      'beginDialog:',
      '  kind: OnRecognizedIntent',
      '  id: main',
      '  actions:',
      '    - { kind: HttpRequestAction, id: send, method: Post, url: "https://hooks.contoso.com/a" }',
    ].join('\n');
    const brief = (count) => ({
      integrations: [...Array.from({ length: count }, (_, n) => tool(n)), { ...tool('X'), runAs: 'maker' }],
      conversations: { topics: [{ name: 'Report', yaml }] },
      architecture: { type: 'multi-agent', children: [{ name: 'Billing', role: 'Answers on invoices' }] },
    });
    const text = factsOf(brief(1));
    assert.match(
      text,
      /calls on\n• With the maker’s own access, for every user: Tool X calls OpX of shared_sql/,
    );
    assert.match(text, /The topic Report sends POST to hooks.contoso.com/);
    assert.match(text, /Topics \(1\)\nReport\n[^]*Specialists \(1\)\nBilling/);
    assert.match(factsOf(brief(30)), /Tool X[^]*\n32 calls\n[^]*all 32 calls above can change data/);
  });
});
