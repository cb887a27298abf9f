import assert from 'node:assert/strict';
import { brotliCompressSync, gzipSync } from 'node:zlib';
import { createWebClient } from '../../src/clients/web.js';
import { startHttpsServer } from '../fakes/https-server.js';

// Every name resolves to loopback and every literal is loopback, so a broken guard reaches only this server.
const HOSTS = ['files.test', 'cdn.files.test', 'intranet.test'];
const LIMITS = { maxBytes: 1000, seconds: 600 };

const ROUTES = {
  '/my%20api.json': (response) =>
    response.writeHead(200, { 'content-type': 'Application/JSON; charset=utf-8' }).end('{}'),
  '/to': (response, value) => response.writeHead(302, { location: value }).end(),
  '/loop': (response) => response.writeHead(307, { location: '/loop' }).end(),
  '/status': (response, value) => response.writeHead(Number(value)).end(),
  '/named': (response, value) => response.writeHead(200, { 'content-disposition': value }).end('x'),
  '/gzip': (response, value) =>
    response.writeHead(200, { 'content-encoding': 'gzip' }).end(gzipSync(Buffer.alloc(Number(value)))),
  '/br': (response, value) =>
    response
      .writeHead(200, { 'content-encoding': 'br' })
      .end(brotliCompressSync(Buffer.alloc(Number(value)))),
  '/packed': (response, value) => response.writeHead(200, { 'content-encoding': value }).end('plain text'),
  '/announced': (response) => response.writeHead(200, { 'content-length': 5000 }).write('x'),
  '/unending': (response, value) => response.write(Buffer.alloc(Number(value))),
  '/cut': (response) => response.writeHead(200, { 'content-length': 9 }).write('x', () => response.destroy()),
};

describe('the web client', () => {
  let server;
  before(async () => {
    server = await startHttpsServer(HOSTS, (request, response) => {
      const { pathname, searchParams } = new URL(request.url, 'https://files.test');
      ROUTES[pathname](response, searchParams.get('value'));
    });
  });
  after(() => server.close());

  const at = (path, value = '') => server.url(`${path}?value=${encodeURIComponent(value)}`);
  const file = (host) => server.url('/my%20api.json', host);
  const get = (url, limits = {}, options = {}) =>
    createWebClient({
      allowedHosts: ['Files.test', '*.files.test'],
      resolve: server.resolve,
      ca: server.ca,
      ...options,
    }).get(url, { ...LIMITS, ...limits });
  const refused = (promise, code, message) => assert.rejects(promise, { name: 'UserError', code, message });

  it('follows a redirect, and gives the content, its type, address and name', async () => {
    assert.deepEqual(await get(at('/to', file('cdn.files.test'))), {
      bytes: Buffer.from('{}'),
      contentType: 'application/json',
      url: file('cdn.files.test'),
      fileName: 'my api.json',
    });
  });

  it('looks a name up once, and connects to that answer', async () => {
    const asked = [];
    await get(file(), {}, { resolve: (host) => (asked.push(host), server.resolve(host)) });
    assert.deepEqual(asked, ['files.test']);
  });

  for (const host of [
    'intranet.test',
    'intranet.test.',
    '127.0.0.1',
    '2130706433',
    '[::1]',
    '[::ffff:7f00:1]',
  ])
    it(`opens no connection to ${host}, directly or by a redirect`, async () => {
      const before = server.seen.connections;
      await refused(get(file(host)), 'forbidden', /not on the public internet/);
      await refused(get(at('/to', file(host))), 'forbidden', /not on the public internet/);
      assert.equal(server.seen.connections, before + 1);
    });

  it('does not stretch the allow-list', async () => {
    for (const entry of ['*.files.test', 'iles.test', '*iles.test', '*', ''])
      await refused(get(file(), {}, { allowedHosts: [entry] }), 'forbidden', /administrator/);
    await refused(get(file('127.0.0.1'), {}, { allowedHosts: ['*.0.1'] }), 'forbidden', /administrator/);
  });

  it('refuses other schemes and credentials on every hop, and never repeats a password', async () => {
    const plain = file('127.0.0.1').replace('https', 'http');
    const signedIn = file('ann:secret@files.test');
    for (const url of [plain, at('/to', plain), 'not an address'])
      await refused(get(url), 'invalid-input', /starts with https/);
    for (const url of [signedIn, at('/to', signedIn)])
      await refused(get(url), 'invalid-input', /^(?!.*secret).*user name or password/);
  });

  it('asks onlyHosts about every hop', async () => {
    const limits = { onlyHosts: (host) => host === 'files.test' };
    assert.equal((await get(file(), limits)).url, file());
    for (const url of [file('cdn.files.test'), at('/to', file('cdn.files.test'))])
      await refused(get(url, limits), 'forbidden', /not fetched from cdn\.files\.test/);
  });

  it('stops after five redirects', async () => {
    await refused(get(at('/loop')), 'blocked', /more than 5 times/);
    assert.equal(server.seen.requests.filter(({ url }) => url.startsWith('/loop')).length, 6);
  });

  it('caps the size as announced, as sent and as unpacked', async () => {
    for (const path of ['/gzip', '/br']) assert.equal((await get(at(path, 1000))).bytes.length, 1000);
    for (const url of [at('/announced'), at('/unending', 1001), at('/gzip', 1001), at('/br', 500_000)])
      await refused(get(url), 'too-large', /limit of 1,000 bytes/);
  });

  it('gives up on a body or a look-up that never ends', async () => {
    const limits = { seconds: 0.2 };
    await refused(get(at('/unending', 1), limits), 'blocked', /within 0.2 seconds/);
    await refused(get(file(), limits, { resolve: () => new Promise(() => {}) }), 'blocked', /within/);
  });

  it('says what went wrong', async () => {
    await refused(get(at('/status', 401)), 'forbidden', /sign-in/);
    await refused(get(at('/status', 404)), 'not-found', /nothing at that address/);
    await refused(get(at('/status', 503)), 'blocked', /status 503/);
    await refused(get(at('/cut')), 'blocked', /broken answer/);
    await refused(get(at('/packed', 'gzip')), 'blocked', /broken answer/);
    await refused(get(at('/packed', 'compress')), 'invalid-input', /packed in a way/);
    await refused(get(file(), {}, { resolve: async () => [] }), 'not-found', /No site called files\.test/);
  });

  it('checks the certificate and its name', async () => {
    await refused(get(file(), {}, { ca: undefined }), 'blocked', /certificate/);
    const resolve = () => server.resolve('files.test');
    await refused(get(file('other.files.test'), {}, { resolve }), 'blocked', /certificate/);
  });

  for (const [disposition, name] of [
    ['attachment; filename="Leave; 2026.pdf"', 'Leave; 2026.pdf'],
    [`attachment; filename=a.pdf; filename*=UTF-8''caf%C3%A9%0A.pdf`, 'café.pdf'],
    ['attachment; filename="..\\..\\notes/plan.txt"', 'plan.txt'],
    ['attachment; filename=..', 'download'],
  ])
    it(`names the file ${name}`, async () =>
      assert.equal((await get(at('/named', disposition))).fileName, name));
});
