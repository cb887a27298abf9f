import { z } from 'zod';
import { type TenantConnection, noneIfMissing, odataText, TenantError, TenantHttp } from './tenant-http.js';

const catalogApp = z.object({
  id: z.string(),
  displayName: z.string().nullish(),
  appDefinitions: z.array(z.object({ version: z.string(), publishingState: z.string() })),
});
export type CatalogApp = z.output<typeof catalogApp>;

const directoryObject = z.object({
  '@odata.type': z.string().optional(),
  id: z.string(),
  displayName: z.string().nullish(),
  accountEnabled: z.boolean().nullish(),
});

export interface DirectoryPerson {
  id: string;
  name: string;
  /** False for a disabled account, and for a contact, who has none. */
  canSignIn: boolean;
}

const PERSON_FIELDS = '$select=id,displayName,accountEnabled';

const personOf = (found: z.output<typeof directoryObject>): DirectoryPerson => ({
  id: found.id.toLowerCase(),
  name: found.displayName ?? 'Someone',
  canSignIn: found.accountEnabled !== false && found['@odata.type'] !== '#microsoft.graph.orgContact',
});

/** The little that we ask of Microsoft Graph. */
export class Graph {
  private readonly http: TenantHttp;

  constructor(
    private readonly url: string,
    line: Pick<TenantConnection, 'token' | 'timing' | 'signal'>,
  ) {
    this.http = new TenantHttp({ ...line, service: 'Microsoft Graph', base: `${url}/v1.0/` });
  }

  /** `path` is that of the site itself, already encoded, and empty for the root site. */
  async hasSite(host: string, path: string): Promise<boolean> {
    const address = `sites/${host}${path && `:${path}`}`;
    return (await this.http.send(address).catch(noneIfMissing)) !== undefined;
  }

  /** Whether a library, a folder or a file is at this address. */
  async hasItem(url: string): Promise<boolean> {
    const address = `shares/u!${Buffer.from(url).toString('base64url')}/driveItem`;
    return (await this.http.send(address).catch(noneIfMissing)) !== undefined;
  }

  async catalogApp(manifestId: string): Promise<CatalogApp | undefined> {
    const query = `$filter=externalId eq ${odataText(manifestId)}&$expand=appDefinitions`;
    return (await this.http.list(`appCatalogs/teamsApps?${query}`, catalogApp))[0];
  }

  /**
   * Submits a new version of the app `catalogId` for review, or a new app when there is no such one. It takes a
   * person's token, and gives the app's id in the catalog.
   */
  async submitApp(body: Uint8Array, catalogId: string | undefined): Promise<string> {
    const call = { method: 'POST', headers: { 'Content-Type': 'application/zip' }, body } as const;
    if (catalogId !== undefined) {
      const path = `appCatalogs/teamsApps/${encodeURIComponent(catalogId)}/appDefinitions?requiresReview=true`;
      if (await this.http.send(path, call).catch(noneIfMissing)) return catalogId;
    }
    const shape = z.object({ id: z.string() });
    return (await this.http.json('appCatalogs/teamsApps?requiresReview=true', shape, call)).id;
  }

  /** By object id or sign-in name. */
  person(id: string): Promise<DirectoryPerson | undefined> {
    return this.personAt(`users/${encodeURIComponent(id)}`);
  }

  /** Everyone with exactly this full name or address. */
  async peopleCalled(text: string): Promise<DirectoryPerson[]> {
    const filter = ['displayName', 'mail', 'userPrincipalName'].map(
      (field) => `${field} eq ${odataText(text)}`,
    );
    const path = `users?$filter=${filter.join(' or ')}&${PERSON_FIELDS}`;
    return (await this.http.list(path, directoryObject)).map(personOf);
  }

  /** Graph answers alike for someone with no manager and for someone it does not know. */
  managerOf(id: string): Promise<DirectoryPerson | undefined> {
    return this.personAt(`users/${encodeURIComponent(id)}/manager`);
  }

  /** Adds an app of the catalog to a person's Teams. That they have it already is as good. */
  async installApp(personId: string, catalogId: string): Promise<void> {
    const body = { 'teamsApp@odata.bind': `${this.url}/v1.0/appCatalogs/teamsApps/${catalogId}` };
    await this.http
      .send(`users/${encodeURIComponent(personId)}/teamwork/installedApps`, { method: 'POST', body })
      .catch((error: unknown) => {
        if (!(error instanceof TenantError) || error.status !== 409) throw error;
      });
  }

  private async personAt(path: string): Promise<DirectoryPerson | undefined> {
    const found = await this.http.json(`${path}?${PERSON_FIELDS}`, directoryObject).catch(noneIfMissing);
    return found && personOf(found);
  }
}
