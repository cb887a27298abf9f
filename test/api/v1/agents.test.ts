import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { apiClient, refusalOf } from '../../support/api.js';
import { soundBrief, soundFields } from '../../support/briefs.js';
import { appPackage } from '../../support/packages.js';
import { useWorld } from '../../support/world.js';

const rename = (value) => ({ edits: [{ op: 'set', path: ['agent', 'name'], value }] });
const at = (tag) => ({ 'If-Match': tag });

describe('agents on the API', () => {
  const world = useWorld();
  let api;
  beforeEach(() => (api = apiClient(world)));
  const pathOfNew = async (brief = soundFields()) => `/agents/${(await api.send('/agents', brief)).id}`;

  it('keeps a brief whole, and makes no revision of what it gave out', async () => {
    const sent = soundFields({ _note: 'ours', costCentre: { code: 'É-7' } });
    const { status, headers, body } = await api.post('/agents', {
      ...sent,
      buildStatus: { state: 'published' },
    });
    assert.deepEqual([status, body.status, body.revision, body.isMine], [201, 'draft', 1, true]);
    assert.deepEqual(await api.read(headers.get('location')), body);
    const brief = await api.get(`/agents/${body.id}/brief`);
    assert.deepEqual(brief.body, { formatVersion: 1, ...sent });
    const saved = await api.put(`/agents/${body.id}/brief`, brief.body, at(brief.headers.get('etag')));
    assert.equal(saved.headers.get('etag'), '"1"');
  });

  it('starts from YAML as Windows saves it, and from an app package', async () => {
    const yaml = Buffer.from('\uFEFFagent:\r\n  name: Café\r\n', 'utf16le');
    assert.equal((await api.send('/agents', yaml)).name, 'Café');
    const brief = soundBrief({ knowledge: [{ file: 'desks.txt' }] });
    const { outputs } = await appPackage(brief, {
      files: { 'desks.txt': 'Desks are booked in Roomfinder.' },
    });
    const path = await pathOfNew(outputs.get('appPackage.zip'));
    assert.match((await api.read(`${path}/brief`)).knowledge[0].file, /^[\da-f-]{36}$/);
    assert.notEqual((await api.read(`${path}/findings`)).status, 'fail');
  });

  it('saves only over the revision that If-Match names', async () => {
    const path = await pathOfNew();
    assert.equal(refusalOf(await api.patch(`${path}/brief`, rename('Blind'))), '428 revision-required');
    for (const [index, tag] of ['"1"', '"9", W/"2"', '*'].entries()) {
      const { headers, body } = await api.patch(`${path}/brief`, rename(`Name ${index}`), at(tag));
      assert.deepEqual([headers.get('etag'), body.agent.name], [`"${index + 2}"`, `Name ${index}`]);
    }
    assert.equal(
      refusalOf(await api.patch(`${path}/brief`, rename('Late'), at('"3"'))),
      '412 stale-revision',
    );
    assert.equal(refusalOf(await api.put(`${path}/brief`, soundFields(), at('"3"'))), '412 stale-revision');
    assert.deepEqual(
      (await api.read(`${path}/revisions`)).items.map(({ number }) => number),
      [4, 3, 2, 1],
    );
    assert.equal((await api.read(`${path}/revisions/2`)).agent.name, 'Name 0');
  });

  it('lets one of several saves at once win, and loses no edit under *', async () => {
    const path = `${await pathOfNew()}/brief`;
    const names = ['A', 'B', 'C', 'D'];
    const saves = await Promise.all(names.map((name) => api.patch(path, rename(name), at('"1"'))));
    assert.deepEqual(saves.map(({ status }) => status).sort(), [200, 412, 412, 412]);
    const add = (name) => ({ edits: [{ op: 'append', path: ['capabilities'], value: { name } }] });
    await Promise.all(names.map((name) => api.patch(path, add(name), at('*'))));
    assert.deepEqual(
      (await api.read(path)).capabilities
        .slice(1)
        .map(({ name }) => name)
        .sort(),
      names,
    );
  });

  it('answers 304 until something changes', async () => {
    const path = await pathOfNew();
    for (const [index, address] of [path, `${path}/brief`, '/agents'].entries()) {
      const known = { 'If-None-Match': (await api.get(address)).headers.get('etag') };
      const same = await api.get(address, known);
      assert.deepEqual([same.status, same.body.length], [304, 0]);
      await api.patch(`${path}/brief`, rename(`Name ${index}`), at('*'));
      assert.equal((await api.get(address, known)).status, 200);
    }
  });

  it('takes a finding’s fix as an edit', async () => {
    const path = await pathOfNew(soundFields({ agent: { conversationStarters: [{ title: 'Desks' }] } }));
    const before = await api.read(`${path}/findings`);
    assert.equal(before.status, 'fail');
    await api.patch(`${path}/brief`, { edits: before.findings[0].fix.edits }, at('"1"'));
    assert.equal((await api.read(`${path}/findings`)).status, 'pass');
    assert.deepEqual(await api.read(`${path}/findings?revision=1`), before);
  });

  it('puts uploads in place of the paths that a brief names, even side by side', async () => {
    const example = await pathOfNew(readFileSync('examples/repair-tickets.yaml'));
    assert.match((await api.read(`${example}/findings`)).findings[0].message, /has not been uploaded/);
    const spec = readFileSync('examples/apis/repairs.yaml');
    const upload = await api.send(`${example}/files?name=apis/repairs.yaml`, spec);
    assert.deepEqual([upload.size, upload.revision], [spec.length, 2]);
    assert.equal((await api.read(`${example}/findings`)).status, 'pass');
    assert.deepEqual(await api.send(`${example}/files?name=apis/repairs.yaml`, spec), upload);

    const names = ['a/rules.txt', 'b/rules.txt', 'Übersicht 1.txt'];
    const path = await pathOfNew(soundFields({ knowledge: names.map((file) => ({ file })) }));
    const uploads = await Promise.all(
      names.map((name) => api.send(`${path}/files?name=${encodeURIComponent(name)}`, `About ${name}`)),
    );
    assert.deepEqual(
      (await api.read(`${path}/brief`)).knowledge,
      names.map((name, index) => ({ name, file: uploads[index].id })),
    );
  });

  it('pages by its next link, with the filter kept', async () => {
    const made = [];
    for (const name of 'ABCDE') made.push(await pathOfNew({ agent: { name } }));
    await api.send(`${made[0]}/archive`);
    const pages = [];
    for (let next = '/agents?limit=2&status=draft'; next;) {
      const page = await api.read(next);
      pages.push(page.items.map(({ name }) => name).join(''));
      next = page.next;
    }
    assert.deepEqual(pages, ['ED', 'CB']);
  });

  it('names what is wrong with a request, and saves nothing', async () => {
    const path = await pathOfNew();
    const edit = (one) => ['PATCH', `${path}/brief`, { edits: [rename('Changed').edits[0], one] }];
    const secret = 'Sign in with password=Tr0ub4dor&3xyz!';
    for (const [[method, address, body], refusal, says] of [
      [['POST', '/agents', ''], '400 invalid-input', /empty/],
      [['POST', '/agents', { agent: {} }], '400 invalid-input', /agent\.name is missing/],
      [['POST', '/agents', soundFields({ instructions: secret })], '400 invalid-input', /password or key/],
      [edit({ op: 'set', path: ['instructions'], value: secret }), '400 invalid-input', /password or key/],
      [edit({ op: 'move', path: ['agent'] }), '400 invalid-input', /edits\.1\.op/],
      [edit({ op: 'set', path: ['instructions'] }), '400 invalid-input', /edits\.1\.value: Required/],
      [edit({ op: 'set', path: ['__proto__', 'x'], value: 1 }), '400 invalid-input', /name of a field/],
      [edit({ op: 'set', path: ['capabilities'], value: 1 }), '400 invalid-input', /capabilities/],
      [edit({ op: 'remove', path: ['capabilities', 7] }), '409 conflict', /no longer in the brief/],
      [['PATCH', `${path}/brief`, '{'], '400 invalid-input', /not JSON/],
      [['PATCH', `${path}/brief`, '['.repeat(500) + ']'.repeat(500)], '413 too-large', /nested/],
      [['POST', `${path}/approvals`, { destinaton: 'x' }], '400 invalid-input', /destinaton/],
      [['POST', `${path}/files`, 'text'], '400 invalid-input', /name: Required/],
      [['POST', `${path}/files?name=a.txt`, ''], '400 invalid-input', /is empty/],
      [['POST', `/agents/${randomUUID()}/files?name=a.txt`, 'text'], '404 not-found', /that agent/],
      [['PUT', `/agents/${randomUUID()}/brief`, soundFields()], '404 not-found', /that agent/],
      [['GET', '/agents/a%00b'], '404 not-found', /agentId/],
      [['GET', `${path}/revisions/2`], '404 not-found', /no revision 2/],
      [['GET', `${path}/revisions/99999999999`], '404 not-found', /revision/],
      [['GET', '/agents?limit=101'], '400 invalid-input', /limit.*100/],
      [['GET', '/agents?skip=-1'], '400 invalid-input', /skip/],
      [['GET', '/search/agents?state=live'], '400 invalid-input', /state/],
      [['GET', '/search/agents?status=purple'], '400 invalid-input', /Use draft/],
      [['GET', '/search/agents?keywords=%00'], '400 invalid-input', /null character/],
    ]) {
      const answer = await api.call(method, address, body, at('*'));
      assert.equal(refusalOf(answer), refusal, `${method} ${address}: ${answer.body.detail}`);
      assert.match(answer.body.detail, says);
    }
    assert.deepEqual(
      (await api.read('/agents')).items.map(({ revision }) => revision),
      [1],
    );
  });
});
