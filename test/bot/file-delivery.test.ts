import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { startHttpsServer } from '../fakes/https-server.js';
import { download, draftAgent } from '../support/journeys.js';
import { eventually } from '../support/person.js';
import { useWorld } from '../support/world.js';

const [ONEDRIVE, ELSEWHERE] = ['contoso-my.sharepoint.com', 'files.example'];
const APPROVER = randomUUID();

describe('a package sent as a file', () => {
  let drive, uploads, status, maker, build, consent;
  before(async () => {
    drive = await startHttpsServer([ONEDRIVE, ELSEWHERE], async (request, response) => {
      uploads.push({ method: request.method, headers: request.headers, bytes: await buffer(request) });
      response.writeHead(status).end('{}');
    });
  });
  after(() => drive.close());
  const world = useWorld(() => ({
    approvers: [APPROVER],
    env: { AGENTWRIGHT_ALLOWED_HOSTS: `${ONEDRIVE},${ELSEWHERE}` },
    transports: { web: { ca: drive.ca, resolve: drive.resolve } },
  }));

  beforeEach(async () => {
    [uploads, status] = [[], 201];
    const approver = world.person('Approver', { id: APPROVER });
    maker = world.person('Maker');
    await draftAgent(maker, 'Büro/Guide: <2>');
    await maker.press('Request approval');
    await approver.sees(/Your approval is needed/);
    await approver.press('Approve');
    build = await maker.sees(/^Packaged/);
    await maker.press('Send the package to this chat');
    consent = maker.messages.at(-1);
  });

  const answer = (person, action, { host = ONEDRIVE, id = randomUUID() } = {}) => {
    const { name, content } = consent.attachment;
    const uploadInfo = {
      name,
      uploadUrl: drive.url('/session', host),
      contentUrl: `https://${ONEDRIVE}/file`,
      uniqueId: 'u1',
      fileType: 'zip',
    };
    const value = {
      type: 'fileUpload',
      action,
      context: content[`${action}Context`],
      ...(action === 'accept' && { uploadInfo }),
    };
    return person.send({ type: 'invoke', name: 'fileConsent/invoke', value, replyToId: consent.id, id });
  };
  const consentGoes = () => eventually(() => !maker.messages.includes(consent));

  it('is uploaded once it is accepted, once, with no token, and takes the consent card’s place', async () => {
    const bytes = await download(world, build, 'Download the app package');
    assert.equal(consent.attachment.name, 'Büro-Guide-2-1.0.0.zip');
    assert.equal(consent.attachment.content.sizeInBytes, bytes.length);
    const same = { id: randomUUID() };
    await Promise.all([answer(maker, 'accept', same), answer(maker, 'accept', same)]);
    await consentGoes();
    assert.equal(uploads.length, 1);
    const [{ method, headers, bytes: uploaded }] = uploads;
    assert.deepEqual(
      [method, headers['content-range'], headers.authorization],
      ['PUT', `bytes 0-${bytes.length - 1}/${bytes.length}`, undefined],
    );
    assert.deepEqual(uploaded, bytes);
    assert.deepEqual(maker.messages.at(-1).attachment.content, { uniqueId: 'u1', fileType: 'zip' });
  });

  it('is not uploaded when it is declined', async () => {
    await answer(maker, 'decline');
    await consentGoes();
    assert.deepEqual(uploads, []);
  });

  it('can be accepted again after OneDrive has refused it', async () => {
    status = 507;
    await answer(maker, 'accept');
    await maker.sees(/did not take the file \(status 507\)/);
    assert.ok(maker.messages.includes(consent));
    status = 200;
    await answer(maker, 'accept');
    await consentGoes();
  });

  it('goes to OneDrive only, and only for someone who may read the build', async () => {
    await answer(maker, 'accept', { host: ELSEWHERE });
    await maker.sees(/OneDrive only/);
    const colleague = world.person('Colleague');
    await answer(colleague, 'accept');
    await colleague.sees(/^Only /);
    assert.deepEqual(uploads, []);
  });
});
