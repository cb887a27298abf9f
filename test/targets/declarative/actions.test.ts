import assert from 'node:assert/strict';
import { BUILT_INS } from '../../../src/authoring/built-ins.js';
import { jsonFile } from '../../../src/base/files.js';
import { runRules } from '../../../src/checks/findings.js';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { pluginAdviceRules, pluginRules } from '../../../src/targets/declarative/actions/rules.js';
import { openPackage } from '../../../src/targets/declarative/opened-package.js';
import { manifestsIn } from '../../../src/targets/declarative/verify.js';
import { schemaDefects } from '../../../src/targets/declarative/schemas.js';
import {
  BEARER,
  buildApi,
  deskApi,
  deskIntegration,
  OAUTH,
  object,
  returning,
  securedApi,
  text,
  withApi,
} from '../../support/apis.js';
import { only, soundBrief } from '../../support/briefs.js';
import { appPackage, build } from '../../support/packages.js';

const booking = {
  '/bookings': {
    post: { operationId: 'bookDesk', summary: 'Books a desk for {{one}} [[whole]] day.', security: [] },
  },
};

describe('building actions', () => {
  it('gives open and signed-in operations a runtime each, and confirms a write', async () => {
    const description = securedApi(OAUTH, { paths: booking });
    const { plugin, spec, agent } = await buildApi(description, { referenceId: 'abc' });
    assert.deepEqual(agent.actions, [{ id: 'desks', file: 'desks-plugin.json' }]);
    assert.deepEqual(
      plugin.runtimes.map(({ auth, run_for_functions }) => [auth, run_for_functions]),
      [
        [{ type: 'OAuthPluginVault', reference_id: 'abc' }, ['listDesks']],
        [{ type: 'None' }, ['bookDesk']],
      ],
    );
    assert.deepEqual(spec.components.securitySchemes, { main: OAUTH });
    assert.deepEqual(
      plugin.functions.map(({ capabilities }) => capabilities.confirmation?.body),
      [
        undefined,
        'Books a desk for { {one} } [ [whole] ] day. This changes data in Desks. Do you want to go ahead?',
      ],
    );
    const { brief, options } = withApi(description);
    assert.match(
      only(resolveAgent(soundBrief(brief), options).access.changes),
      /^POST .* in Desks: Books a desk/,
    );
  });

  it('treats a bearer token as an API key', async () => {
    assert.equal(
      (await buildApi(securedApi(BEARER), { referenceId: 'abc' })).plugin.runtimes[0].auth.type,
      'ApiKeyPluginVault',
    );
  });

  it('uses the brief’s address, description and link hosts', async () => {
    const description = 'Finds a desk with a view.';
    const fields = {
      serverUrl: 'https://live.contoso.com',
      linkHosts: ['Map.contoso.com'],
      functions: [{ name: 'listDesks', description }],
    };
    const { plugin, spec, app } = await buildApi(
      deskApi(returning(object({ name: text, url: text }))),
      fields,
    );
    assert.deepEqual(
      [plugin.functions[0].description, spec.paths['/desks'].get.description],
      [description, description],
    );
    assert.deepEqual(spec.servers, [{ url: 'https://live.contoso.com' }]);
    assert.deepEqual(app.validDomains, ['live.contoso.com', 'map.contoso.com']);
  });

  it('adds MCP servers under legal names of their own, and each built-in once', async () => {
    const server = { name: '休暇', type: 'mcp', url: 'https://a.com/mcp', purpose: 'Finds manuals' };
    const settings = [...BUILT_INS, ...BUILT_INS].map(({ name }) => ({ name, type: 'setting' }));
    const { agent, json } = await appPackage(soundBrief({ integrations: [server, server, ...settings] }));
    assert.deepEqual(
      agent.actions.map(({ file }) => json(file).namespace),
      ['api', 'api2'],
    );
    assert.deepEqual(json('api-plugin.json').runtimes, [
      {
        type: 'RemoteMCPServer',
        auth: { type: 'None' },
        spec: { url: server.url },
        run_for_functions: ['*'],
      },
    ]);
    assert.deepEqual(
      agent.capabilities.map(({ name }) => name),
      ['CodeInterpreter', 'GraphicArt', 'People', 'Email', 'Meetings'],
    );
  });

  for (const [what, files, rule] of [
    ['a missing description', {}, 'api-unreadable'],
    ['a broken description', { 'api.json': '{' }, 'api-unreadable'],
    ['a missing reference id', { 'api.json': securedApi(OAUTH) }, 'action-reference-missing'],
  ]) {
    it(`stops at ${what}`, async () => {
      const { findings, outputs } = await build(soundBrief({ integrations: [deskIntegration()] }), { files });
      assert.deepEqual(
        [outputs.size, only(findings.filter(({ severity }) => severity === 'error')).rule],
        [0, rule],
      );
    });
  }

  it('gives each piece of advice once', async () => {
    const { findings } = await buildApi(deskApi({ summary: 'Get desks' }));
    assert.equal(findings.filter(({ message }) => message.includes('described only as')).length, 1);
  });
});

describe('checking a package’s plugins', () => {
  const semantics = ({ plugin }) => plugin.functions[0].capabilities.response_semantics;
  const picture = { type: 'Image', url: 'https://img.contoso.com/${name}.png' };
  const secure = (parts, scheme) => Object.assign(parts.spec, securedApi(scheme));
  for (const [when, change, expected] of [
    ['nothing is changed', () => {}, []],
    ['the run list is a wildcard', ({ plugin }) => (plugin.runtimes[0].run_for_functions = ['list*']), []],
    ['functions are implied', ({ plugin }) => delete plugin.functions, []],
    [
      'the description is remote',
      ({ plugin }) => (plugin.runtimes[0].spec.url = 'https://a.com/api.json'),
      [],
    ],
    [
      'the description is missing',
      ({ plugin }) => (plugin.runtimes[0].spec.url = 'gone.json'),
      ['error plugin-spec'],
    ],
    ['the versions differ', ({ plugin }) => (plugin.schema_version = 'v2.1'), ['warning plugin-version']],
    [
      'the id differs',
      ({ spec }) => (spec.paths['/desks'].get.operationId = 'list-desks'),
      ['error plugin-function'],
    ],
    [
      'a function is undescribed',
      ({ plugin }) => (plugin.functions[0].description = ''),
      ['error plugin-function'],
    ],
    [
      'the run list has a stranger',
      ({ plugin }) => plugin.runtimes[0].run_for_functions.push('other'),
      ['error plugin-run-list'],
    ],
    [
      'the run list is empty',
      ({ plugin }) => (plugin.runtimes[0].run_for_functions = []),
      ['error plugin-run-list'],
    ],
    [
      'two runtimes run a function',
      ({ plugin }) => plugin.runtimes.push(plugin.runtimes[0]),
      ['error plugin-run-list'],
    ],
    ['the server is relative', ({ spec }) => (spec.servers = [{ url: '/api' }]), ['error plugin-server']],
    ['only the API signs in', (parts) => secure(parts, BEARER), ['error plugin-sign-in']],
    [
      'only the plugin signs in',
      ({ plugin }) => (plugin.runtimes[0].auth = { type: 'OAuthPluginVault', reference_id: 'desk' }),
      ['warning plugin-sign-in'],
    ],
    [
      'the flow is implicit',
      (parts) => secure(parts, { type: 'oauth2', flows: { implicit: {} } }),
      ['error plugin-unsupported'],
    ],
    [
      'the data path is wrong',
      (parts) => (semantics(parts).data_path = '$.value'),
      ['warning plugin-response'],
    ],
    [
      'the title is wrong',
      (parts) => (semantics(parts).properties.title = '$.title'),
      ['warning plugin-response'],
    ],
    [
      'a card’s host is untrusted',
      (parts) => semantics(parts).static_template.body.push(picture),
      ['warning plugin-card'],
    ],
    [
      'a wildcard trusts it',
      (parts) =>
        semantics(parts).static_template.body.push(picture) && parts.app.validDomains.push('*.contoso.com'),
      [],
    ],
    [
      'a card’s file is missing',
      (parts) => (semantics(parts).static_template = { file: 'gone.json' }),
      ['error plugin-card'],
    ],
    [
      'a description is short',
      ({ plugin }) => (plugin.functions[0].description = 'Desks'),
      ['warning function-description-short'],
    ],
    [
      'nothing has its shape',
      ({ plugin }) => Object.assign(plugin, { functions: [null, 3], runtimes: ['x', { spec: 1 }] }),
      [],
    ],
  ]) {
    it(`finds ${expected[0] ?? 'nothing'} when ${when}`, async () => {
      const parts = await buildApi(deskApi());
      change(parts);
      const changed = {
        'manifest.json': jsonFile(parts.app),
        'desks-plugin.json': jsonFile(parts.plugin),
        'desks-openapi.json': jsonFile(parts.spec),
      };
      const opened = openPackage(new Map(Object.entries({ ...parts.entries, ...changed })), 0);
      const found = runRules([...pluginRules, ...pluginAdviceRules], opened, manifestsIn(opened));
      assert.deepEqual(
        found.map(({ severity, rule }) => `${severity} ${rule.replace('package-', '')}`),
        expected,
      );
    });
  }
});

describe('a schema failure among alternatives', () => {
  const agent = (fields) => ['agent', 'v1.8', { version: 'v1.8', name: 'A', description: 'B', ...fields }];
  const plugin = (runtime) => [
    'plugin',
    'v2.4',
    {
      schema_version: 'v2.4',
      name_for_human: 'A',
      namespace: 'a',
      description_for_human: 'B',
      runtimes: [{ type: 'OpenApi', auth: { type: 'None' }, spec: { url: 'a.json' }, ...runtime }],
    },
  ];
  for (const [manifest, says] of [
    [
      agent({ capabilities: [{ name: 'WebSearch', sites: Array(5).fill({ url: 'https://a.com' }) }] }),
      /^capabilities\[0].sites has more than 4 items\.$/,
    ],
    [
      agent({ capabilities: [{ name: 'People', everyone: true }] }),
      /^capabilities\[0].everyone is not a known field\.$/,
    ],
    [agent({ capabilities: [{ name: 'Web' }] }), /^capabilities\[0].name is “Web”, but must be .*WebSearch/],
    [agent({ capabilities: ['People'] }), /^capabilities\[0] must be a group of fields\.$/],
    [agent({ actions: [{ id: 'a' }] }), /^actions\[0].file is missing\.$/],
    [plugin({ spec: { url: 'a.json', style: 1 } }), /^runtimes\[0].spec.style is not a known field\.$/],
    [
      plugin({ spec: { url: 'a.json', progress_style: 'Loud' } }),
      /^runtimes\[0].spec.progress_style is “Loud”/,
    ],
    [plugin({ auth: { type: 'OAuthPluginVault' } }), /^runtimes\[0].auth.reference_id is missing\.$/],
  ]) {
    it(`is one sentence: ${says.source}`, () => assert.match(only(schemaDefects(...manifest)).message, says));
  }
});
