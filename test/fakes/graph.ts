import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { unzipSync } from 'fflate';
import { audienceOf } from './dataverse.js';
import { startJsonServer } from './http.js';

export const USER_TOKEN = 'token-of-a-person';
export const SIGN_IN_CODE = '123456';

const refusal = (status, code, inner) => [
  status,
  { error: { code, message: code, innerError: { code: inner } } },
];

/**
 * Graph's SharePoint look-ups and app catalog, with the Bot Framework's token service beside them.
 * `users` holds the directory by id: `{ name, mail, manager, isDisabled, isContact }`. `permissions` are those that an
 * administrator has granted, and `onInstall(id)` hears of each installation.
 * With `hidesApps` the list is empty, as under an app policy. `intercept(call, answer)` may give another answer.
 */
export async function startGraph() {
  function submit(app, { url, headers, body }) {
    if (headers.authorization !== `Bearer ${USER_TOKEN}`) return refusal(403, 'Forbidden');
    assert.equal(headers['content-type'], 'application/zip');
    assert.equal(url.searchParams.get('requiresReview'), 'true');
    const { id: externalId, version } = JSON.parse(Buffer.from(unzipSync(body)['manifest.json']).toString());
    const definition = { version, publishingState: 'submitted' };
    if (app) {
      if (app.appDefinitions.some((each) => each.version === version))
        return refusal(409, 'Conflict', 'TenantAppDefinitionManifestVersionAlreadyExists');
      app.appDefinitions.push(definition);
      return [201, definition];
    }
    if (fake.apps.some((each) => each.externalId === externalId))
      return refusal(409, 'Conflict', 'AppDefinitionAlreadyExists');
    fake.apps.push({ id: randomUUID(), externalId, appDefinitions: [definition] });
    return [201, { id: fake.apps.at(-1).id, externalId }];
  }

  function install(id, { body }) {
    if (!fake.permissions.has('TeamsAppInstallation.ReadWriteSelfForUser.All'))
      return refusal(403, 'Forbidden');
    const bound = JSON.parse(body)['teamsApp@odata.bind'];
    if (!id || !fake.apps.some((app) => bound === `${fake.url}/v1.0/appCatalogs/teamsApps/${app.id}`))
      return refusal(404, 'NotFound');
    if (fake.installed.has(id)) return refusal(409, 'Conflict');
    fake.installed.add(id);
    fake.onInstall?.(id);
    return [201];
  }

  function directory(call, [key, ...rest]) {
    const wanted = decodeURIComponent(key).toLowerCase();
    const [id, user] =
      [...fake.users].find(([each, { mail, isContact }]) => !isContact && [each, mail].includes(wanted)) ??
      [];
    const route = `${call.method} ${rest.join('/')}`;
    if (route === 'POST teamwork/installedApps') return install(id, call);
    assert.ok(['GET ', 'GET manager'].includes(route), `unknown route of a user: ${route}`);
    if (!fake.permissions.has('User.Read.All')) return refusal(403, 'Authorization_RequestDenied');
    const foundId = rest.length > 0 ? user?.manager : id;
    const found = fake.users.get(foundId);
    if (!found) return refusal(404, 'Request_ResourceNotFound');
    // Graph leaves this field out unless it is asked for.
    const hasAccount = !found.isContact && call.url.searchParams.get('$select')?.includes('accountEnabled');
    const type = `#microsoft.graph.${found.isContact ? 'orgContact' : 'user'}`;
    return [
      200,
      {
        ...(rest.length > 0 && { '@odata.type': type }),
        id: foundId,
        displayName: found.name,
        ...(hasAccount && { accountEnabled: !found.isDisabled }),
      },
    ];
  }

  function called({ url }) {
    if (!fake.permissions.has('User.Read.All')) return refusal(403, 'Authorization_RequestDenied');
    const filter = /^displayName eq '((?:[^']|'')*)' or mail eq '\1' or userPrincipalName eq '\1'$/;
    const wanted = filter.exec(url.searchParams.get('$filter'))[1].replaceAll("''", "'").toLowerCase();
    const value = [...fake.users]
      .filter(([, { name, mail, isContact }]) => !isContact && [name?.toLowerCase(), mail].includes(wanted))
      .map(([id, { name, isDisabled }]) => ({ id, displayName: name, accountEnabled: !isDisabled }));
    return [200, { value }];
  }

  function tokenService({ url: { pathname, searchParams } }) {
    if (pathname === '/api/botsignin/GetSignInResource') {
      const { conversation } = JSON.parse(Buffer.from(searchParams.get('state'), 'base64').toString());
      fake.asked.add(conversation.user.id);
      return [200, { signInLink: 'https://sign-in.example/start' }];
    }
    assert.equal(pathname, '/api/usertoken/GetToken');
    const userId = searchParams.get('userId');
    if (searchParams.get('code') === SIGN_IN_CODE && fake.asked.has(userId)) fake.signedIn.add(userId);
    return fake.signedIn.has(userId) ? [200, { token: USER_TOKEN }] : [404, {}];
  }

  function answer(call) {
    const { method, url, headers } = call;
    const path = url.pathname.replace('/v1.0/', '');
    if (headers.authorization !== `Bearer ${USER_TOKEN}` && audienceOf(headers) !== url.origin)
      return refusal(401, 'InvalidAuthenticationToken');
    if (path === 'users') return called(call);
    if (path.startsWith('users/')) return directory(call, path.split('/').slice(1));
    const exists = (address) =>
      fake.addresses.has(address) ? [200, { id: address }] : refusal(404, 'itemNotFound');
    if (path.startsWith('sites/')) return exists(`https://${path.slice('sites/'.length).replace(':', '')}`);
    if (path.startsWith('shares/u!'))
      return exists(Buffer.from(path.split(/[!/]/)[2], 'base64url').toString());
    const route = /^appCatalogs\/teamsApps(?:\/([^/]+)\/appDefinitions)?$/.exec(path);
    assert.ok(route, `unknown route ${method} ${path}`);
    if (method === 'POST') {
      const app = fake.apps.find(({ id }) => id === route[1]);
      return route[1] && !app ? refusal(404, 'NotFound') : submit(app, call);
    }
    const [, wanted] = /^externalId eq '(.*)'$/.exec(url.searchParams.get('$filter'));
    assert.equal(url.searchParams.get('$expand'), 'appDefinitions');
    return [200, { value: fake.apps.filter(({ externalId }) => externalId === wanted && !fake.hidesApps) }];
  }

  const server = await startJsonServer(async (call) =>
    call.url.pathname.startsWith('/api/')
      ? tokenService(call)
      : ((await fake.intercept?.(call, () => answer(call))) ?? answer(call)),
  );
  const fake = {
    ...server,
    apps: [],
    addresses: new Set(),
    asked: new Set(),
    signedIn: new Set(),
    users: new Map(),
    installed: new Set(),
    permissions: new Set(['User.Read.All', 'TeamsAppInstallation.ReadWriteSelfForUser.All']),
  };
  return fake;
}
