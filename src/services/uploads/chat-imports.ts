import { withoutSecrets } from '../../authoring/secrets.js';
import { contentCache } from '../../base/content-cache.js';
import { decodeText } from '../../base/decode-text.js';
import { stringsIn } from '../../base/path.js';
import { placeholdersIn, type Variables } from '../../base/placeholders.js';
import { type Edit, set } from '../../brief/edits.js';
import { parseBrief } from '../../brief/parse.js';
import type { Imported } from '../../engine/import.js';
import { importIsolated } from '../../files/imports.js';
import type { Actor } from '../context.js';
import type { Services } from '../index.js';
import type { Upload } from './uploads.js';

export interface ImportChoices {
  /** Which agent of a solution that holds several. */
  agent?: string | undefined;
  variables?: Variables;
}

// Each entry holds an agent's files, and is needed only while its card is open.
const cached = contentCache<Imported>(8);

export function importUpload(
  upload: Upload,
  { agent, variables = new Map() }: ImportChoices,
): Promise<Imported> {
  const key = JSON.stringify([upload.sha256, upload.name, agent, [...variables]]);
  return cached(key, async () =>
    importIsolated({ bytes: await upload.read(), name: upload.name, agent, variables }),
  );
}

/** The toolkit placeholders that the import left without a value. */
export function openPlaceholders({ brief, files }: Imported): string[] {
  const described = brief.integrations.flatMap(({ spec }) => files.get(spec ?? '') ?? []).map(decodeText);
  return [
    ...new Set([...Array.from(stringsIn(brief), ([text]) => text), ...described].flatMap(placeholdersIn)),
  ];
}

/** Stores the import's files as the new agent's uploads, and gives the edits that make a blank draft that agent. */
export async function adoptImport(
  { uploads }: Services,
  actor: Actor,
  agentId: string,
  imported: Imported,
): Promise<Edit[]> {
  const stored = async (reference: string | undefined): Promise<string | undefined> => {
    const bytes = imported.files.get(reference ?? '');
    return reference === undefined || !bytes?.length
      ? reference
      : (await uploads.add(actor, agentId, { name: reference, bytes })).id;
  };
  // The records of another server say nothing of this agent.
  const { buildStatus, guardReport, ...fields } = withoutSecrets(imported.brief).clean as Record<
    string,
    unknown
  >;
  const brief = parseBrief(fields);
  for (const source of brief.knowledge) {
    source.name ??= source.file;
    source.file = await stored(source.file);
  }
  for (const integration of brief.integrations) integration.spec = await stored(integration.spec);
  for (const carried of brief.carried.declarative.files ?? []) carried.file = await stored(carried.file);
  return Object.entries(brief).map(([key, value]) => set([key], value));
}
