import assert from 'node:assert/strict';
import { parseBrief } from '../../src/brief/parse.js';
import { parsePolicy, waitingTimes } from '../../src/checks/policy/policy.js';
import { resolveAgent } from '../../src/engine/resolve.js';
import { WRITING } from '../bot/actions/journeys.js';
import { deskApi, withApi } from '../support/apis.js';
import { DESK, MAIL_TOOL } from '../support/tenant.js';

const policyOf = (text) => parsePolicy(Buffer.from(`approvals: ${text}`), 'The policy');
const carrying = (...capabilities) => ({ carried: { declarative: { capabilities } } });

describe('the policy on approvals', () => {
  for (const [text, says] of [
    ['{approver: boss}', /approvals\.approver is “boss”, but must be manager or list/],
    ['{secondApprover: {openWeb: true}}', /secondApprover\.openWeb is not a known field/],
    ['{expireAfterHours: 0}', /expireAfterHours must be a number above 0/],
    ['{expireAfterHours: soon}', /expireAfterHours must be a number above 0/],
    ['{remindAfterHours: 400}', /remindAfterHours must come before the request expires/],
  ])
    it(`refuses ${text}`, () => assert.throws(() => policyOf(text), says));

  it('reminds after two days, or half-way to an earlier expiry', () => {
    const inHours = (policy) => Object.values(waitingTimes(policy)).map((ms) => ms / 3_600_000);
    assert.deepEqual(inHours(undefined), [48, 336]);
    assert.deepEqual(inHours(policyOf('{expireAfterHours: "24"}')), [12, 24]);
  });

  for (const [title, fields, expected] of [
    ['a plain agent', {}, [false, false]],
    [
      'web search on named sites',
      { knowledge: [{ type: 'website', url: 'https://learn.microsoft.com' }] },
      [false, false],
    ],
    ['web search anywhere', { webSearch: { enabled: true } }, [true, false]],
    ['imported web search', carrying({ name: 'WebSearch' }), [true, false]],
    ['imported mail actions', carrying({ name: 'EmailActions' }), [false, true]],
    ['an MCP server', { integrations: [{ type: 'mcp', url: 'https://tools.example/mcp' }] }, [false, true]],
    ['an API that was not read', { integrations: [{ type: 'openapi', spec: 'gone.yaml' }] }, [false, true]],
    ['a Studio agent with a topic', DESK, [false, false]],
    ['a Studio agent with a tool', { ...DESK, integrations: [MAIL_TOOL] }, [false, true]],
  ]) {
    it(`tells the open web and changes to data in ${title}`, () => {
      const brief = parseBrief({ agent: { name: 'Guide' }, ...fields });
      const { searchesOpenWeb, changes } = resolveAgent(brief).access;
      assert.deepEqual([searchesOpenWeb, changes.length > 0], expected);
    });
  }

  it('counts an API’s writing operations only when they are chosen', () => {
    const changes = (fields) => {
      const { brief, options } = withApi(deskApi({}, WRITING), fields);
      return (
        resolveAgent(parseBrief({ agent: { name: 'Guide' }, ...brief }), options).access.changes.length > 0
      );
    };
    assert.deepEqual([changes(), changes({ operations: ['listDesks'] })], [true, false]);
  });
});
