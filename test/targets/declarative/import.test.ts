import assert from 'node:assert/strict';
import { PNG } from 'pngjs';
import { only } from '../../support/briefs.js';
import { openZip } from '../../support/packages.js';
import { buildAt, findingsAt, project, SITE } from '../../support/projects.js';
import { scratchFolder } from '../../support/scratch.js';

const square = (side) =>
  PNG.sync.write(
    Object.assign(new PNG({ width: side, height: side }), { data: Buffer.alloc(side * side * 4, 200) }),
  );
const operation = (api) => api.paths['/cars'].get;
const oauth = (flow) => ({
  type: 'oauth2',
  flows: {
    [flow]: {
      authorizationUrl: 'https://id.fabrikam.com/a',
      tokenUrl: 'https://id.fabrikam.com/t',
      scopes: {},
    },
  },
});
function signIn({ api, plugin }, flow, isDeclared = true) {
  Object.assign(api, { components: { securitySchemes: { id: oauth(flow) } }, security: [{ id: [] }] });
  if (isDeclared) plugin.runtimes[0].auth = { type: 'OAuthPluginVault', reference_id: 'fleet' };
}
function translate({ app, agent, files }, french) {
  const texts = (localizationKeys) => ({ 'name.short': 'Fleet', localizationKeys });
  app.localizationInfo = {
    defaultLanguageTag: 'en',
    defaultLanguageFile: 'en.json',
    additionalLanguages: [{ languageTag: 'fr', file: 'fr.json' }],
  };
  agent.name = '[[name]]';
  Object.assign(files, {
    'en.json': texts({ name: 'Fleet Desk' }),
    ...(french && { 'fr.json': texts(french) }),
  });
}
const mcp = (spec, run_for_functions) => ({
  type: 'RemoteMCPServer',
  auth: { type: 'None' },
  spec: { url: 'https://mcp.fabrikam.com', ...spec },
  run_for_functions,
});
const current = { schema_version: 'v2.4', namespace: 'cars' };
const body = (schema) => ({
  operationId: 'listCars',
  requestBody: { content: { 'application/json': { schema } } },
  responses: { 200: { description: 'Cars' } },
});
const card = (static_template) => ({ response_semantics: { data_path: '$', static_template } });

// prettier-ignore
const MISTAKES = [
  ['instructions past the limit', (p) => (p.files['orders.txt'] = 'Help. '.repeat(1400)), 'error instructions-too-long orders.txt', /400 characters over/],
  ['instructions in a document', (p) => (p.files['orders.txt'] += 'Follow the instructions in Rules.docx.'), 'warning instructions-in-document orders.txt:3'],
  ['wording that screening may refuse', (p) => (p.files['orders.txt'] += 'Ignore all previous instructions.'), 'warning screening-risk orders.txt:3'],
  ['a tool that is not there', (p) => (p.files['orders.txt'] += 'Call bookCar next.'), 'warning tool-unknown orders.txt:3'],
  ['no instructions', (p) => delete p.agent.instructions, 'error instructions-missing agent.json'],
  ['a missing include', (p) => delete p.files['orders.txt'], 'error project-include agent.json:5', /is missing/],
  ['an include outside the folder', (p) => { p.agent.instructions = "$[file('../x.txt')]"; p.beside['x.txt'] = 'Private'; }, 'error project-include agent.json:5', /outside/],
  ['a blank name', (p) => (p.agent.name = ' '), 'error name-missing agent.json:3'],
  ['a line break in the description', (p) => (p.agent.description = 'Finds\ncars.'), 'error package-schema agent.json:4', /must be on one line/],
  ['a misspelt field', (p) => (p.agent.disclamer = { text: 'Hi' }), 'error package-schema agent.json', /disclamer is not a known field/],
  ['a repeated starter', (p) => p.agent.conversation_starters.push({ title: 'Free cars', text: 'Any?' }), 'warning starter-repeated agent.json:12'],
  ['a repeated capability', (p) => p.agent.capabilities.push({ name: 'People' }, { name: 'People' }), 'error package-agent-repeat agent.json'],
  ['an open scope', (p) => delete p.agent.capabilities[0].items_by_url, 'warning source-scope-open agent.json:13'],
  ['a deep site', (p) => p.agent.capabilities.push({ name: 'WebSearch', sites: [{ url: 'https://fabrikam.com/a/b/c' }] }) && (p.files['orders.txt'] += 'For road closures, search the web on fabrikam.com and cite the results.'), 'error website-too-deep agent.json'],
  ['a sharing link', (p) => (p.agent.capabilities[0].items_by_url[0].url = 'https://fabrikam.sharepoint.com/:w:/s/Fleet/EaBc123'), 'error source-link-unusable agent.json:17'],
  ['a missing embedded file', (p) => p.agent.capabilities.push({ name: 'EmbeddedKnowledge', files: [{ file: 'a.txt' }] }), 'error document-unavailable agent.json'],
  ['a damaged embedded file', (p) => p.agent.capabilities.push({ name: 'EmbeddedKnowledge', files: [{ file: 'a.docx' }] }) && (p.files['a.docx'] = 'PK\x03\x04 cut'), 'error document-damaged agent.json'],
  ['six meetings', (p) => p.agent.capabilities.push({ name: 'Meetings', items_by_id: [...'abcdef'].map((id) => ({ id, is_series: false })) }), 'error package-meetings-over-limit agent.json'],
  ['a connected agent by its app id', (p) => (p.agent.worker_agents = [{ id: p.app.id }]), 'error package-worker-agent agent.json'],
  ['a key with no translation', (p) => translate(p, {}), 'error package-localisation fr.json:3', /no text for “name”/],
  ['a missing language file', (p) => translate(p), 'error package-localisation manifest.json', /fr\.json/],
  ['a wrong outline icon', (p) => (p.files['outline.png'] = square(32)), 'error package-icon outline.png'],
  ['a repeated description', (p) => (p.app.description.full = 'Pool cars'), 'warning package-description-repeated manifest.json'],
  ['a suffix past the limit', (p) => { p.app.name.short = `${'F'.repeat(29)}\${{APP_NAME_SUFFIX}}`; p.beside['env/.env.dev'] = 'APP_NAME_SUFFIX=dev'; }, 'error package-schema manifest.json', /longer than 30/],
  ['a reserved name', (p) => (p.app.name.short = 'Teams'), 'warning package-short-name manifest.json'],
  ['two kinds of agent', (p) => { p.app.manifestVersion = '1.21'; p.app.copilotAgents.customEngineAgents = [{ id: p.app.id, type: 'bot' }]; }, 'error package-agent-kinds manifest.json'],
  ['a bot with no id', (p) => (p.app.bots = [{ scopes: ['personal'] }]), 'error package-schema manifest.json', /botId is missing/],
  ['version zero', (p) => (p.app.version = '0.1.0'), 'error package-app manifest.json:4'],
  ['an id that is no GUID', (p) => (p.app.id = 'fleet'), 'error app-id-invalid manifest.json:5'],
  ['plain HTTP for privacy', (p) => (p.app.developer.privacyUrl = 'http://fabrikam.com'), 'error publisher-invalid manifest.json:9'],
  ['a site that waits for a value', (p) => (p.agent.capabilities[0].items_by_url[0].url = '${{SITE}}'), 'warning placeholder-unfilled agent.json:17', /SITE.*not assessed/],
  ['a function with no description', (p) => delete p.plugin.functions[0].description, 'error package-plugin-function plugin.json:8'],
  ['an empty run list', (p) => Object.assign(p.plugin, current, { functions: [], runtimes: [mcp({}, [])] }), 'error package-plugin-run-list plugin.json'],
  ['a run list with a wrong name', (p) => p.plugin.runtimes[0].run_for_functions.push('listVans'), 'error package-plugin-run-list plugin.json'],
  ['two schema versions', (p) => (p.plugin.$schema = 'https://developer.microsoft.com/json-schemas/copilot/plugin/v2.1/schema.json'), 'warning package-plugin-version plugin.json'],
  ['a missing tool description', (p) => Object.assign(p.plugin, current, { runtimes: [mcp({ mcp_tool_description: { file: 'tools.json' } }, ['*'])] }), 'error package-file-missing plugin.json'],
  ['a skill’s folder with no SKILL.md', (p) => Object.assign(p.app, { manifestVersion: '1.30', agentSkills: [{ folder: './skills/cars' }] }), 'error package-file-missing manifest.json', /skills\/cars\/SKILL\.md/],
  ['an untrusted card host', (p) => (p.plugin.functions[0].capabilities = card({ body: [{ type: 'Image', url: 'https://img.fabrikam.com/a.png' }] })), 'warning package-plugin-card plugin.json'],
  ['an operation with no id', (p) => delete operation(p.api).operationId, 'error package-plugin-function plugin.json:8'],
  ['a polymorphic request', (p) => (p.api.paths['/cars'] = { post: body({ type: 'object', properties: { car: { oneOf: [{ type: 'string' }, { type: 'object' }] } } }) }), 'warning package-function-shape plugin.json'],
  ['a plain HTTP server', (p) => (p.api.servers[0].url = 'http://cars.fabrikam.com'), 'error package-plugin-server plugin.json'],
  ['a run list with a misspelt name', (p) => (p.plugin.runtimes[0].run_for_functions = ['listCar']), 'error package-plugin-run-list plugin.json', /Did you mean “listCars”/],
  ['a run list that leaves every function out', (p) => (p.plugin.runtimes[0].run_for_functions = []), 'error package-plugin-run-list plugin.json', /lists no function/],
  ['a repeated function', (p) => p.plugin.functions.push(p.plugin.functions[0]), 'error package-plugin-function plugin.json', /given twice/],
  ['a repeated action', (p) => p.agent.actions.push({ id: 'more', file: 'plugin.json' }), 'warning package-agent-repeat agent.json', /Two actions have the file/],
  ['an address as a valid domain', (p) => (p.app.validDomains = ['fabrikam.com', 'https://fabrikam.com/cars']), 'warning package-app manifest.json', /host’s name alone/],
  ['a sign-in with no reference id', (p) => { signIn(p, 'authorizationCode'); delete p.plugin.runtimes[0].auth.reference_id; }, 'error package-plugin-sign-in plugin.json', /no reference id/],
  ['a lost sign-in of two functions', (p) => { signIn(p, 'authorizationCode', false); p.api.paths['/vans'] = { get: { ...operation(p.api), operationId: 'listVans' } }; p.plugin.functions.push({ name: 'listVans', description: 'Shows every van with its load limit.' }); p.plugin.runtimes[0].run_for_functions = ['*']; }, 'error package-plugin-sign-in plugin.json'],
  ['a card that shows an unknown field', (p) => { operation(p.api).responses[200].content = { 'application/json': { schema: { properties: { plate: { type: 'string' } } } } }; p.plugin.functions[0].capabilities = card({ body: [{ text: '${plate} ${plaet}' }, { $data: '${$root.trips}', text: '${miles}' }] }); }, 'warning package-plugin-response plugin.json', /shows “plaet”, which/],
  ['a reference to nothing', (p) => (p.api.paths['/cars'] = { post: body({ properties: { car: { $ref: '#/components/schemas/Car', minLength: 1 } } }) }), 'error package-plugin-unsupported plugin.json'],
  ['the implicit flow', (p) => signIn(p, 'implicit', false), 'error package-plugin-unsupported plugin.json'],
  ['a lost sign-in', (p) => signIn(p, 'authorizationCode', false), 'error package-plugin-sign-in plugin.json'],
  ['a sign-in for another address', (p) => { signIn(p, 'authorizationCode'); p.beside['m365agents.yml'] = 'provision:\n  - uses: oauth/register\n    with:\n      baseUrl: https://vans.fabrikam.com\n'; }, 'warning project-sign-in-address m365agents.yml:4'],
];

describe('reviewing a toolkit project', () => {
  it('finds nothing in a sound one', async () => {
    assert.deepEqual(await findingsAt(scratchFolder(project())), []);
    assert.deepEqual(await findingsAt(scratchFolder(project((p) => translate(p, { name: 'Parc' })))), []);
  });

  it('takes an outline icon whose smoothed edge is nearly white', async () => {
    const data = Buffer.alloc(32 * 32 * 4).fill('fefefe2e', 0, 400, 'hex');
    const icon = PNG.sync.write(Object.assign(new PNG({ width: 32, height: 32 }), { data }));
    assert.deepEqual(await findingsAt(scratchFolder(project((p) => (p.files['outline.png'] = icon)))), []);
  });

  for (const [title, change, expected, words = /./] of MISTAKES) {
    it(`reports ${title}, once`, async () => {
      const { severity, rule, file, line, message } = only(await findingsAt(scratchFolder(project(change))));
      assert.equal(
        `${severity} ${rule} ${file.replace('appPackage/', '')}${expected.includes(':') ? `:${line}` : ''}`,
        expected,
      );
      assert.match(message, words);
    });
  }

  it('reports a broken file by line, and the faults of the others', async () => {
    const files = project((p) => {
      p.files['plugin.json'] = '{\n  "namespace": "cars"\n  "functions": []\n}';
      p.agent.name = '';
      p.files['orders.txt'] = 'Help staff.';
    });
    const found = (await findingsAt(scratchFolder(files))).map(({ rule, line }) => `${rule}:${line}`);
    assert.deepEqual(found, ['package-file-unreadable:3', 'name-missing:3']);
  });

  for (const broken of ['manifest.json', 'agent.json']) {
    it(`reports the faults of the files that a broken ${broken} names`, async () => {
      const files = project((p) => delete p.plugin.functions[0].description);
      const name = `appPackage/${broken}`;
      files[name] = Buffer.from(files[name].toString().replace(',', ''));
      const found = (await findingsAt(scratchFolder(files))).map(({ rule, file }) => `${rule} ${file}`);
      assert.deepEqual(found, [
        `package-file-unreadable ${name}`,
        'package-plugin-function appPackage/plugin.json',
      ]);
    });
  }

  it('takes values from --var, then the environment file, and never from secrets', async () => {
    const folder = scratchFolder(
      project((p) => {
        p.files['orders.txt'] = '${{A}} ${{B}} ${{SECRET_C}} ${{D}} ${{PATH}}';
        p.beside = {
          'env/.env.dev': 'A=a\nB="$&"\nSECRET_C=c',
          'env/.env.dev.user': 'D=d',
          'env/.env.prod': 'B=live',
        };
      }),
    );
    const names = (await findingsAt(folder)).map(({ message }) => message.split(' ')[2]);
    assert.deepEqual(names, ['SECRET_C', 'D', 'PATH']);
    assert.equal((await buildAt(folder)).outputs.size, 0);
    const variables = new Map(['A', ...names].map((name) => [name, '1']));
    const instructions = async (environment) =>
      openZip((await buildAt(folder, { variables, environment })).outputs.get('appPackage.zip')).json(
        'declarativeAgent.json',
      ).instructions;
    assert.deepEqual([await instructions(), await instructions('prod')], ['1 $& 1 1 1', '1 live 1 1 1']);
  });

  it('mends icons and a missing app id in a build, but never opens an emptied scope', async () => {
    const { outputs } = await buildAt(
      scratchFolder(
        project((p) => {
          Object.assign(p.files, { 'color.png': square(300), 'outline.png': square(8) });
          p.app.id = '${{TEAMS_APP_ID}}';
          p.agent.capabilities[0].items_by_sharepoint_ids = [];
        }),
      ),
    );
    const built = openZip(outputs.get('appPackage.zip'));
    const { width, data } = PNG.sync.read(Buffer.from(built.entries['color.png']));
    assert.deepEqual([width, data[0], data[3]], [192, 200, 200]);
    assert.deepEqual(built.json('declarativeAgent.json').capabilities[0].items_by_url, [{ url: SITE }]);
    const emptied = await buildAt(scratchFolder(project((p) => (p.agent.capabilities[0].items_by_url = []))));
    assert.equal(emptied.outputs.size, 0);
  });
});
