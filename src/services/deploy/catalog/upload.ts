import { quote } from '../../../base/text.js';
import type { CatalogApp, Graph } from '../../../clients/graph.js';
import { TenantError } from '../../../clients/tenant-http.js';
import type { Compiled } from '../../../engine/package.js';
import { Obstacle } from '../advice.js';
import type { BuildRun } from '../build-run.js';
import { Claim } from '../claim.js';

/** What we know of our app. The catalog may hide an app from its list, so not finding one proves nothing. */
interface Entry {
  /** Set once the catalog has taken an upload of ours, or the owner has adopted the app. */
  catalogId?: string | undefined;
  /** The versions that we uploaded and that were not refused, any of which may have arrived. */
  sent: string[];
  /** The version that the catalog last said it took. */
  accepted?: string | undefined;
}

const mayHaveApp = ({ catalogId, sent }: Entry): boolean => catalogId !== undefined || sent.length > 0;

export interface CatalogEntry {
  claim: Claim<Entry>;
  entry: Entry;
  listed: CatalogApp | undefined;
}

export const stateIn = (app: CatalogApp | undefined, version: string): string | undefined =>
  app?.appDefinitions.find((definition) => definition.version === version)?.publishingState;

/** Looks for the app, and asks before one that is not ours gets a new version. */
export async function findApp(run: BuildRun, graph: Graph, { input }: Compiled): Promise<CatalogEntry> {
  const [{ appId }, version] = [input.agent, input.version];
  const claim = await Claim.open(run, 'catalog', appId, mayHaveApp);
  const known: Entry = { sent: [], ...(claim.isSameName && claim.state) };
  const listed = await graph.catalogApp(appId);
  if (!listed) return { claim, entry: known, listed };

  const isOurs = known.catalogId
    ? listed.id === known.catalogId
    : known.sent.some((sent) => stateIn(listed, sent) !== undefined);
  const entry: Entry = { ...(isOurs ? known : { sent: [] }), catalogId: listed.id };
  if (stateIn(listed, version) !== undefined && !entry.sent.includes(version))
    throw new Obstacle(
      `The catalog already has version ${version} of an app with this id, which I did not submit.`,
      'Type “build” and the agent’s name to make a newer version.',
    );
  if (!isOurs) {
    const message = `The catalog already has ${quote(listed.displayName ?? 'an app')} under this agent’s app id, and I did not submit it.`;
    const details = [
      'Going on submits this agent as that app’s next version, which replaces it once reviewed.',
    ];
    await run.ask({ kind: 'adopt', message, details }, listed.id);
  }
  await claim.save(entry);
  return { claim, entry, listed };
}

export async function uploadApp(
  run: BuildRun,
  graph: Graph,
  { input, outputs }: Compiled,
  place: CatalogEntry,
): Promise<string> {
  const [{ appId }, version] = [input.agent, input.version];
  const { claim, entry, listed } = place;
  if (entry.accepted === version || stateIn(listed, version) !== undefined) return 'Submitted earlier';
  const sent = [...new Set([...entry.sent, version])];
  await run.markSent();
  await claim.save({ ...entry, sent });
  const catalogId = await graph
    .submitApp(outputs.get('appPackage.zip') ?? new Uint8Array(), entry.catalogId)
    .catch(async (error: unknown) => {
      if (!(error instanceof TenantError)) throw error;
      if (error.isFinal && !entry.sent.includes(version)) {
        // Whatever the catalog comes to list under this version is somebody else's.
        await claim.save(entry);
        await run.markRefused();
        throw error;
      }
      const app = await graph.catalogApp(appId);
      if (!app || stateIn(app, version) === undefined) throw error;
      return app.id;
    });
  await claim.save({ catalogId, sent, accepted: version });
  return 'Submitted for review';
}
