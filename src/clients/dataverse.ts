import { z } from 'zod';
import { type TenantConnection, noneIfMissing, odataText, TenantHttp } from './tenant-http.js';

const id = z.string().uuid();
const text = z
  .string()
  .nullish()
  .transform((value) => value ?? '');
const everyRow = { '@odata.etag': z.string(), _modifiedby_value: text };

const botRow = z.object({
  ...everyRow,
  botid: id,
  name: text,
  schemaname: z.string(),
  statuscode: z.number(),
  authenticationmode: z.number().nullish(),
  configuration: text,
  synchronizationstatus: text,
  publishedon: text,
});
export type BotRow = z.output<typeof botRow>;

const componentRow = z.object({
  ...everyRow,
  botcomponentid: id,
  schemaname: z.string(),
  name: text,
  description: text,
  data: text,
  componenttype: z.number(),
  statecode: z.number(),
});
export type ComponentRow = z.output<typeof componentRow>;

const referenceRow = z.object({
  connectionreferencelogicalname: z.string(),
  connectionreferencedisplayname: text,
  connectorid: text,
  connectionid: text,
});
export type ReferenceRow = z.output<typeof referenceRow>;

const operationRow = z.object({
  statecode: z.number(),
  statuscode: z.number(),
  friendlymessage: text,
  message: text,
});

const ORGANISATION =
  "RetrieveCurrentOrganization(AccessType=@p1)?@p1=Microsoft.Dynamics.CRM.EndpointAccessType'Default'";

/** The Dataverse Web API of one environment. No read uses `$select`, under which some columns come back empty. */
export class Dataverse {
  private readonly http: TenantHttp;
  /** Sends no `If-None-Match`, under which a file may be written only to an empty column. */
  private readonly overwriting: TenantHttp;

  constructor(url: string, line: Pick<TenantConnection, 'token' | 'timing' | 'signal'>) {
    const headers = { 'OData-Version': '4.0', 'OData-MaxVersion': '4.0' };
    const api = { ...line, service: 'Dataverse', base: `${url}/api/data/v9.2/` };
    this.http = new TenantHttp({ ...api, headers: { ...headers, 'If-None-Match': 'null' } });
    this.overwriting = new TenantHttp({ ...api, headers: { ...headers, 'If-Match': '*' } });
  }

  get wasThrottled(): boolean {
    return this.http.throttled > 0;
  }

  async whoAmI(): Promise<{ userId: string; organisationId: string }> {
    const { UserId, OrganizationId } = await this.http.json(
      'WhoAmI',
      z.object({ UserId: id, OrganizationId: id }),
    );
    return { userId: UserId, organisationId: OrganizationId };
  }

  /** Power Platform's id of the environment, which the addresses of the portal and of a published agent hold. */
  async environmentId(): Promise<string> {
    const shape = z.object({ Detail: z.object({ EnvironmentId: z.string().regex(/^[\w-]+$/) }) });
    return (await this.http.json(ORGANISATION, shape)).Detail.EnvironmentId;
  }

  bot(botId: string): Promise<BotRow | undefined> {
    return this.http.json(`bots(${botId})`, botRow).catch(noneIfMissing);
  }

  async botNamed(schemaName: string): Promise<BotRow | undefined> {
    return (await this.http.list(`bots?$filter=schemaname eq ${odataText(schemaName)}`, botRow))[0];
  }

  components(botId: string): Promise<ComponentRow[]> {
    return this.http.list(`botcomponents?$filter=_parentbotid_value eq ${botId}`, componentRow);
  }

  /** Of any agent: a component's schema name is unique in its environment. */
  async hasComponent(schemaName: string): Promise<boolean> {
    const filter = `schemaname eq ${odataText(schemaName)}`;
    return (await this.http.list(`botcomponents?$filter=${filter}`, componentRow)).length > 0;
  }

  async connectionReference(logicalName: string): Promise<ReferenceRow | undefined> {
    const filter = `connectionreferencelogicalname eq ${odataText(logicalName)}`;
    return (await this.http.list(`connectionreferences?$filter=${filter}`, referenceRow))[0];
  }

  /** Undefined when there is no such flow. */
  async isFlowOn(flowId: string): Promise<boolean | undefined> {
    const shape = z.object({ statecode: z.number() });
    const flow = await this.http.json(`workflows(${flowId})`, shape).catch(noneIfMissing);
    return flow && flow.statecode === 1;
  }

  /** Gives the id of the operation. The references in `bound` keep their connections. */
  async startImport(solution: Uint8Array, bound: readonly ReferenceRow[]): Promise<string> {
    const body = {
      CustomizationFile: Buffer.from(solution).toString('base64'),
      OverwriteUnmanagedCustomizations: true,
      PublishWorkflows: false,
      ...(bound.length > 0 && {
        ComponentParameters: bound.map((reference) => ({
          '@odata.type': 'Microsoft.Dynamics.CRM.connectionreference',
          ...reference,
          connectionreferencedisplayname:
            reference.connectionreferencedisplayname || reference.connectionreferencelogicalname,
        })),
      }),
    };
    const shape = z.object({ AsyncOperationId: id });
    return (await this.http.json('ImportSolutionAsync', shape, { method: 'POST', body })).AsyncOperationId;
  }

  /** Undefined while it runs. */
  async importOutcome(operationId: string): Promise<{ error?: string } | undefined> {
    const row = await this.http.json(`asyncoperations(${operationId})`, operationRow);
    if (row.statecode !== 3) return undefined;
    return row.statuscode === 30
      ? {}
      : { error: row.friendlymessage || row.message || 'No reason was given' };
  }

  updateBot(row: BotRow, columns: object): Promise<void> {
    return this.update(`bots(${row.botid})`, row, columns);
  }

  updateComponent(row: ComponentRow, columns: object): Promise<void> {
    return this.update(`botcomponents(${row.botcomponentid})`, row, columns);
  }

  file({ botcomponentid }: ComponentRow): Promise<Uint8Array | undefined> {
    return this.http
      .send(`botcomponents(${botcomponentid})/filedata/$value`, { isFile: true })
      .catch(noneIfMissing);
  }

  async uploadFile(
    { botcomponentid }: ComponentRow,
    asciiName: string,
    body: Uint8Array,
    replaces: boolean,
  ): Promise<void> {
    const headers = { 'Content-Type': 'application/octet-stream', 'x-ms-file-name': asciiName };
    const http = replaces ? this.overwriting : this.http;
    await http.send(`botcomponents(${botcomponentid})/filedata`, { method: 'PATCH', headers, body });
  }

  /** An answer means accepted, and not yet published. */
  async startPublish(botId: string): Promise<void> {
    await this.http.send(`bots(${botId})/Microsoft.Dynamics.CRM.PvaPublish`, {
      method: 'POST',
      body: {},
      hidesThrottling: true,
    });
  }

  // Without If-Match a PATCH would create a deleted row, or overwrite an edit made since we read it.
  private async update(path: string, row: { '@odata.etag': string }, body: object): Promise<void> {
    await this.http.send(path, { method: 'PATCH', headers: { 'If-Match': row['@odata.etag'] }, body });
  }
}
