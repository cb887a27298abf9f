import assert from 'node:assert/strict';
import { useRequests } from './requests.js';

describe('a first request for a package', () => {
  const { request } = useRequests();
  const appId = '33333333-3333-4333-8333-333333333333';

  it('shows the app id and the publisher where the brief sets them', async () => {
    const publisher = { name: 'Fabrikam', privacyUrl: 'https://fabrikam.com/privacy' };
    const { card } = await request('Guide', { appId, publisher });
    assert.ok(
      card.text.includes(`known as ${appId}\nPublisher\nName: Fabrikam\nPrivacy: ${publisher.privacyUrl}`),
    );
    assert.doesNotMatch((await request('Plain')).card.text, /known as|Publisher\n/);
  });

  it('shows the schema name that a solution gets', async () => {
    const named = await request('Desk', { target: 'studio', architecture: { schemaName: 'acme_desk' } });
    assert.match(named.card.text, /known as acme_desk/);
    assert.match(
      (await request('Room', { target: 'studio', appId })).card.text,
      /known as aw_agent_\w{12}\nApp id: 3333/,
    );
  });
});
