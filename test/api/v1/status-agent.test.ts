import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Template } from 'adaptivecards-templating';
import { parse } from 'yaml';
import { STATUS_API, statusApi } from '../../../scripts/status-api.js';
import { apiClient, buildThroughApi } from '../../support/api.js';
import { only, soundFields } from '../../support/briefs.js';
import { openZip } from '../../support/packages.js';
import { useWorld } from '../../support/world.js';

const valueAt = (root, path) =>
  path
    .split('.')
    .slice(1)
    .reduce((value, key) => value[key], root);

describe('the example that answers status questions', () => {
  const managerId = randomUUID();
  const world = useWorld({ approvers: [managerId] });

  it('has the description as it is now (run `npx tsx scripts/status-api.ts`)', async () => {
    const text = readFileSync(STATUS_API, 'utf8');
    assert.equal(text, await statusApi());
    assert.doesNotMatch(text, /\b(?:oneOf|anyOf|allOf)\b/);
    const served = await (await fetch(`${world.app.url}/api/v1/openapi.json`)).json();
    const { paths, components } = parse(text);
    for (const [path, { get }] of Object.entries(paths))
      assert.deepEqual({ ...get, tags: [] }, { ...served.paths[path].get, tags: [] });
    for (const [name, schema] of Object.entries(components.schemas))
      assert.deepEqual(schema, served.components.schemas[name]);
  });

  it('builds with no warning into a plugin whose every function answers at its data path', async () => {
    const maker = apiClient(world, { id: world.person('Maker').id, name: 'Maker' });
    const manager = apiClient(world, { id: world.person('Manager', { id: managerId }).id });
    const { id } = await maker.send('/agents', readFileSync('examples/agent-status.yaml'));
    await maker.send(`/agents/${id}/files?name=apis/agentwright.yaml`, readFileSync(STATUS_API));
    const { findings } = await maker.read(`/agents/${id}/findings`);
    assert.deepEqual(
      findings.map(({ rule }) => rule),
      ['publisher-default'],
    );
    const approval = await maker.send(`/agents/${id}/approvals`);
    await manager.send(`/approvals/${approval.id}/decide`, { decision: 'approved' });
    const build = await maker.settledBuild(id);
    await buildThroughApi(soundFields(), maker, manager);

    const zip = openZip(await maker.read(`/builds/${build.id}/files/appPackage.zip`));
    const plugin = zip.json(only(zip.json('declarativeAgent.json').actions).file);
    const { auth, spec } = only(plugin.runtimes);
    assert.deepEqual(auth, { type: 'OAuthPluginVault', reference_id: 'replace-with-your-registration' });
    const { servers, paths } = parse(zip.text(spec.url));

    const given = {
      searchAgents: { keywords: 'agent status', owner: 'Maker', changedSince: '7' },
      getAgent: { agentId: id },
      searchApprovals: { keywords: 'agent status', status: 'approved' },
      searchBuilds: { keywords: 'agent status', changedSince: 'last week' },
    };
    assert.deepEqual(plugin.functions.map(({ name }) => name).sort(), Object.keys(given).sort());
    const copilot = apiClient(world);
    for (const { name, capabilities } of plugin.functions) {
      const [path, { get }] = Object.entries(paths).find(([, item]) => item.get.operationId === name);
      // A model sends every parameter, and leaves those that it does not need empty.
      const query = get.parameters.filter((each) => each.in === 'query');
      const search = new URLSearchParams(query.map((each) => [each.name, given[name][each.name] ?? '']));
      const address = servers[0].url + path.replace(/\{(\w+)\}/, (_, key) => given[name][key]);
      const { data_path: dataPath, properties, static_template: card } = capabilities.response_semantics;
      const result = only([valueAt(await copilot.read(`${address}?${search}`), dataPath)].flat());
      assert.equal(valueAt(result, properties.title), 'Agent Status', name);
      assert.match(JSON.stringify(new Template(card).expand({ $root: result })), /packaged|approved/, name);
      assert.ok(query.every((each) => each.name !== 'limit' || each.schema.maximum <= 25));
    }
  });
});
