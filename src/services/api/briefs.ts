import type { Path } from '../../base/path.js';
import { applyEdits, type Edit, set } from '../../brief/edits.js';
import type { Brief } from '../../brief/schema/brief.js';
import { importIsolated } from '../../files/imports.js';
import type { Actor } from '../context.js';
import type { Services } from '../index.js';
import { adoptImport } from '../uploads/chat-imports.js';
import type { NewFile, Upload } from '../uploads/uploads.js';

/** The brief in a request's body. Of a zipped agent, the files become uploads of the agent with that id. */
export async function briefSent(
  services: Services,
  actor: Actor,
  agentId: string,
  bytes: Uint8Array,
): Promise<Brief> {
  const imported = await importIsolated({ bytes, name: 'body' });
  // What an export says of its builds is the record of another time or place.
  const { buildStatus, guardReport, ...fields } = imported.brief as Record<string, unknown>;
  const brief = fields as Brief;
  if (imported.kind === 'brief') return brief;
  return applyEdits(brief, await adoptImport(services, actor, agentId, imported));
}

function editsToUse({ knowledge, integrations, carried }: Brief, name: string, id: string): Edit[] {
  const use = (path: Path, reference: string | undefined): Edit[] =>
    reference === name ? [set(path, id)] : [];
  return [
    ...knowledge.flatMap((source, at) => [
      ...use(['knowledge', at, 'file'], source.file),
      // A source with no name went by that of its file.
      ...(source.file === name && !source.name ? [set(['knowledge', at, 'name'], name)] : []),
    ]),
    ...integrations.flatMap(({ spec }, at) => use(['integrations', at, 'spec'], spec)),
    ...(carried.declarative.files ?? []).flatMap(({ file }, at) =>
      use(['carried', 'declarative', 'files', at, 'file'], file),
    ),
  ];
}

/** Stores a file. Wherever the newest brief gives that name as a path, a new revision names the upload. */
export async function attachFile(
  { agents, uploads }: Services,
  actor: Actor,
  agentId: string,
  file: NewFile,
): Promise<Upload & { revision: number }> {
  await agents.read(actor, agentId);
  const upload = await uploads.add(actor, agentId, file);
  for (;;) {
    const head = await agents.open(actor, agentId);
    try {
      const { draft } = await agents.edit(actor, head, editsToUse(head.brief, file.name, upload.id));
      return { ...upload, revision: draft.revision };
    } catch (error) {
      // Files that are sent side by side change the same list.
      if ((await agents.open(actor, agentId)).revision === head.revision) throw error;
    }
  }
}
