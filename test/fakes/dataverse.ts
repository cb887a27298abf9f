import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { XMLParser } from 'fast-xml-parser';
import { unzipSync } from 'fflate';
import { startJsonServer } from './http.js';

export { credentialFor } from './credential.js';

export const ENVIRONMENT_ID = '33333333-3333-4333-8333-333333333333';

export const refusal = (status, message, code = '', headers = {}) => [
  status,
  { error: { code, message } },
  headers,
];
const missing = () => refusal(404, 'Entity Does Not Exist', '0x80040217');

const PAGE = 4;
const WRITABLE = {
  bots: ['name', 'authenticationmode', 'authenticationtrigger', 'configuration'],
  botcomponents: ['name', 'description', 'data', 'statecode', 'statuscode'],
};
const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '', parseTagValue: false });
const xml = (bytes) => parser.parse(Buffer.from(bytes).toString());

export const audienceOf = ({ authorization = '' }) =>
  JSON.parse(Buffer.from(authorization.split('.')[1] ?? 'e30', 'base64url').toString()).aud;

/**
 * One environment's Dataverse. It unpacks the solutions that it is sent, pages, checks ETags, and takes its time:
 * an import, a provisioning and a publish each end only after a few more calls. Like the real one, an import leaves
 * uploaded files out. `intercept(call, answer)` may give another answer.
 */
export async function startDataverse() {
  const tables = {
    bots: [],
    botcomponents: [],
    connectionreferences: [],
    workflows: [],
    asyncoperations: [],
  };
  const files = new Map();
  const organisationId = randomUUID();
  const userId = randomUUID();
  let version = 0;
  let pending = [];

  const later = (calls, work) => pending.push({ calls, work });
  const write = (row, columns, by = userId) =>
    Object.assign(row, columns, { _modifiedby_value: by, '@odata.etag': `W/"${++version}"` });
  const keyOf = (table) => `${table.slice(0, -1)}id`;
  const insert = (table, columns) => {
    const row = write({ [keyOf(table)]: randomUUID() }, columns);
    tables[table].push(row);
    return row;
  };
  const named = (table, name) => tables[table].find(({ schemaname }) => schemaname === name);
  const setStatus = (bot, changes) =>
    write(bot, {
      synchronizationstatus: JSON.stringify({ ...JSON.parse(bot.synchronizationstatus ?? '{}'), ...changes }),
    });

  function unpack(entries, parameters = []) {
    assert.ok(entries['solution.xml'] && entries['[Content_Types].xml'], 'this is no solution');
    const paths = Object.keys(entries);
    for (const path of paths.filter((each) => each.endsWith('/bot.xml'))) {
      const { schemaname, name, authenticationmode } = xml(entries[path]).bot;
      const given = JSON.parse(
        Buffer.from(entries[path.replace('bot.xml', 'configuration.json')]).toString(),
      );
      const configuration = JSON.stringify({ ...given, addedByThePlatform: version });
      let bot = named('bots', schemaname);
      if (!bot) {
        bot = insert('bots', { schemaname, statuscode: 3, publishedon: null, synchronizationstatus: null });
        later(2, () => write(bot, { statuscode: fake.provisionedAs }));
      }
      write(bot, { name, authenticationmode: Number(authenticationmode), configuration });
    }
    for (const path of paths.filter((each) => each.endsWith('/botcomponent.xml'))) {
      const {
        schemaname,
        name,
        description = null,
        componenttype,
        parentbotid,
      } = xml(entries[path]).botcomponent;
      const data = entries[path.replace('botcomponent.xml', 'data')];
      write(
        named('botcomponents', schemaname) ??
          insert('botcomponents', { schemaname, statecode: 0, statuscode: 1 }),
        {
          ...{ name, description, componenttype: Number(componenttype) },
          data: data ? Buffer.from(data).toString().replaceAll('\n', '\r\n') : null,
          _parentbotid_value: named('bots', parentbotid.schemaname).botid,
        },
      );
    }
    const references = xml(entries['customizations.xml']).ImportExportXml.connectionreferences
      ?.connectionreference;
    for (const { connectionreferencelogicalname, connectorid } of [references ?? []].flat()) {
      const isSame = (row) => row.connectionreferencelogicalname === connectionreferencelogicalname;
      const row =
        tables.connectionreferences.find(isSame) ??
        insert('connectionreferences', { connectionreferencelogicalname });
      write(row, { connectorid, connectionid: parameters.find(isSame)?.connectionid ?? null });
    }
    const flows = xml(entries['customizations.xml']).ImportExportXml.Workflows?.Workflow;
    for (const { WorkflowId, Name } of [flows ?? []].flat()) {
      const workflowid = WorkflowId.replace(/[{}]/g, '').toLowerCase();
      const row = tables.workflows.find((each) => each.workflowid === workflowid);
      write(row ?? insert('workflows', { workflowid, statecode: 0 }), { name: Name });
    }
    fake.afterImport?.();
  }

  function startImport({ CustomizationFile, ComponentParameters, ...rest }) {
    assert.deepEqual(Object.keys(rest).sort(), ['OverwriteUnmanagedCustomizations', 'PublishWorkflows']);
    if (tables.asyncoperations.some(({ statecode }) => statecode !== 3))
      return refusal(
        400,
        'Cannot start another [Import] because there is a previous [Import] running.',
        '0x80071151',
      );
    const entries = unzipSync(Buffer.from(CustomizationFile, 'base64'));
    const operation = insert('asyncoperations', { statecode: 2, statuscode: 20 });
    later(2, () => {
      if (!fake.importError) unpack(entries, ComponentParameters);
      write(operation, {
        statecode: 3,
        statuscode: fake.importError ? 31 : 30,
        friendlymessage: fake.importError,
      });
    });
    return [200, { AsyncOperationId: operation.asyncoperationid, ImportJobKey: randomUUID() }];
  }

  function publish(bot) {
    assert.equal(bot.statuscode, 1, 'published before it was provisioned');
    setStatus(bot, { currentSynchronizationState: { state: 'Synchronizing' } });
    const content = structuredClone(fake.partsOf(bot).filter(({ statecode }) => statecode === 0));
    later(3, () => {
      const operationEnd = new Date(Date.UTC(2026, 11, 1) + ++version * 1000).toISOString();
      const errorMessage = fake.publishError;
      const outcome = errorMessage
        ? { status: 'Failed', diagnosticDetails: [{ diagnosticList: [{ errorMessage }] }] }
        : { status: 'Succeeded' };
      setStatus(bot, {
        lastFinishedPublishOperation: { operationEnd, ...outcome },
        currentSynchronizationState: { state: fake.staysSynchronizing ? 'Synchronizing' : 'Synchronized' },
      });
      if (errorMessage) return;
      write(bot, { publishedon: operationEnd });
      fake.published.set(bot.schemaname, content);
    });
    return [200, {}];
  }

  function list(table, url) {
    const filter = /^(\w+) eq (?:'((?:[^']|'')*)'|([0-9a-f-]{36}))$/.exec(url.searchParams.get('$filter'));
    assert.ok(filter && !url.searchParams.has('$select'), `a bad query: ${url.search}`);
    const rows = tables[table].filter(
      (row) => row[filter[1]] === (filter[3] ?? filter[2].replaceAll("''", "'")),
    );
    const from = Number(url.searchParams.get('$skiptoken'));
    const next = new URL(url);
    next.searchParams.set('$skiptoken', from + PAGE);
    return [
      200,
      {
        value: rows.slice(from, from + PAGE),
        ...(rows.length > from + PAGE && { '@odata.nextLink': next.href }),
      },
    ];
  }

  function answer({ method, path, url, headers, body }) {
    if (path === 'WhoAmI') return [200, { UserId: userId, OrganizationId: organisationId }];
    if (path.startsWith('RetrieveCurrentOrganization('))
      return [200, { Detail: { EnvironmentId: ENVIRONMENT_ID } }];
    if (`${method} ${path}` === 'POST ImportSolutionAsync') return startImport(JSON.parse(body));
    const [, table, id, rest = ''] = /^(\w+)(?:\(([0-9a-f-]{36})\))?(\/.+)?$/.exec(path) ?? [];
    assert.ok(table in tables, `unknown route ${method} ${path}`);
    if (method === 'GET' && !id) return list(table, url);
    const row = tables[table].find((each) => each[keyOf(table)] === id);
    if (!row) return missing();
    switch (method + rest) {
      case 'GET':
        return [200, row];
      case 'GET/filedata/$value':
        return files.has(id) ? [200, files.get(id)] : missing();
      case 'POST/Microsoft.Dynamics.CRM.PvaPublish':
        return publish(row);
      case 'PATCH/filedata':
        assert.equal(headers['content-type'], 'application/octet-stream');
        assert.match(headers['x-ms-file-name'], /^[ -~]+$/);
        if (fake.guardsFiles && files.has(id) && (headers['if-none-match'] || headers['if-match'] !== '*'))
          return refusal(412, 'The column holds a file already.');
        files.set(id, body);
        write(row, { filedata_name: headers['x-ms-file-name'] });
        return [204];
      case 'PATCH':
        assert.ok(headers['if-match'], 'a PATCH without If-Match is an upsert');
        for (const column of Object.keys(JSON.parse(body)))
          assert.ok(WRITABLE[table].includes(column), column);
        if (headers['if-match'] !== row['@odata.etag'])
          return refusal(412, 'The version of the existing record does not match.');
        write(row, JSON.parse(body));
        return [204];
    }
    return assert.fail(`unknown route ${method} ${path}`);
  }

  const server = await startJsonServer(async ({ method, url, headers, body }) => {
    if (audienceOf(headers) !== url.origin) return [401];
    assert.equal(headers['odata-version'], '4.0');
    const due = pending.filter((each) => --each.calls <= 0);
    pending = pending.filter((each) => !due.includes(each));
    for (const { work } of due) work();
    const call = { method, path: url.pathname.replace('/api/data/v9.2/', ''), url, headers, body };
    fake.calls.push(call);
    return (await fake.intercept?.(call, () => answer(call))) ?? answer(call);
  });
  const fake = {
    ...server,
    ...{ tables, files, insert, write, named, calls: [], provisionedAs: 1 },
    /** Exports show this state beside a finished publish, and also `Synchronized`. */
    staysSynchronizing: false,
    /** Microsoft's Python client says that only `If-Match: *` overwrites a file. The Web API's page names no condition. */
    guardsFiles: true,
    /** The components as of each agent's last successful publish, by its schema name. */
    published: new Map(),
    partsOf: ({ botid }) => tables.botcomponents.filter((row) => row._parentbotid_value === botid),
    deleteBot(bot) {
      tables.bots = tables.bots.filter((row) => row !== bot);
      tables.botcomponents = tables.botcomponents.filter((row) => row._parentbotid_value !== bot.botid);
      fake.published.delete(bot.schemaname);
    },
  };
  return fake;
}
