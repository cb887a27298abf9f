import { extensionOf } from '../../authoring/documents/facts.js';
import { formatSize, MEGABYTE, sizeRefusal } from '../../authoring/documents/sizes.js';
import { SHAREPOINT_HOST } from '../../authoring/links/sharepoint.js';
import type { AttachedFile } from '../../authoring/materials.js';
import { digestOf } from '../../base/digest.js';
import { UserError } from '../../base/errors.js';
import { oneLine, quote, truncate } from '../../base/text.js';
import { findAgent } from '../../store/agents.js';
import { insertFile, uploadsOfAgent } from '../../store/files.js';
import type { Db } from '../../store/tables.js';
import { transact } from '../../store/transact.js';
import { DEFAULT_TARGET, TARGETS } from '../../targets/index.js';
import type { Target } from '../../targets/target.js';
import { type Permission, permit } from '../access/agents.js';
import type { Actor, ServiceContext } from '../context.js';
import type { LinkProof, SignedLinks } from '../signed-links.js';
import { uploadsOf } from './uploaded-files.js';

export const UPLOAD_LIMITS = {
  fileBytes: 50 * MEGABYTE,
  agentBytes: 1024 * MEGABYTE,
  agentFiles: 1000,
} as const;

/** What a page is there for: a size in bytes, or whatever the agent's target takes of a document at the time. */
export type PageLimit = number | 'target';

/** A stored file. A brief names it by its id. */
export interface Upload extends AttachedFile {
  id: string;
}

export interface NewFile {
  name: string;
  bytes: Uint8Array;
}

/** Whom an upload page acts for, and the wizard's step that it was opened from. */
export interface UploadTarget {
  actor: Actor;
  agentId: string;
  step: string;
  /** With none, as in a link of an earlier release, it takes any upload. */
  limit?: PageLimit | undefined;
}

/** The last part of the name, bounded, with its extension kept. */
function plainName(name: string): string {
  const last = oneLine(
    name
      .replace(/\p{Cc}|\p{Cs}/gu, '')
      .split(/[\\/]/)
      .at(-1) ?? '',
  );
  return (
    (last.length > 150 ? `${last.slice(0, 130)}…${last.slice(-15)}`.replace(/\p{Cs}/gu, '') : last) || 'file'
  );
}

/** An id that no agent has yet is known only to the person whose card it is on, and can take files for review. */
async function assertMay(
  operation: Permission,
  db: Db,
  { config }: ServiceContext,
  actor: Actor,
  agentId: string,
): Promise<void> {
  const agent = await findAgent(db, agentId);
  if (agent) await permit({ db, config }, actor, operation, agent);
}

export class Uploads {
  constructor(
    private readonly context: ServiceContext,
    private readonly links: SignedLinks,
  ) {}

  async add(actor: Actor, agentId: string, file: NewFile): Promise<Upload> {
    const id = await transact(this.context.db, agentId, (transaction) =>
      this.store(transaction, actor, agentId, file),
    );
    return this.open(actor, agentId, id);
  }

  /** Teams keeps attachments in OneDrive. The address is fetched with no token, and from no other host. */
  async addAttachment(
    actor: Actor,
    agentId: string,
    { name, downloadUrl }: { name: string; downloadUrl: string },
  ): Promise<Upload> {
    await assertMay('change', this.context.db, this.context, actor, agentId);
    const limits = {
      maxBytes: UPLOAD_LIMITS.fileBytes,
      seconds: 60,
      onlyHosts: (host: string) => SHAREPOINT_HOST.test(host),
    };
    return this.add(actor, agentId, { name, bytes: (await this.context.web.get(downloadUrl, limits)).bytes });
  }

  /** Fetches an address that a user gave, through the guarded client. */
  async addFromWeb(actor: Actor, agentId: string, url: string, maxBytes: number): Promise<Upload> {
    await assertMay('change', this.context.db, this.context, actor, agentId);
    const { fileName, bytes } = await this.context.web.get(url, { maxBytes, seconds: 12 });
    return this.add(actor, agentId, { name: fileName, bytes });
  }

  async open(actor: Actor, agentId: string, id: string): Promise<Upload> {
    await assertMay('read-drafts', this.context.db, this.context, actor, agentId);
    return { ...(await uploadsOf(this.context.db, agentId).open(id)), id };
  }

  linkToPage({ actor, agentId, step, limit }: UploadTarget): string {
    const target = [actor.tenantId, actor.id, truncate(actor.name, 64), agentId, step, String(limit ?? '')];
    return this.links.sign(`/uploads/${this.links.pack(target)}`);
  }

  /** Checked before the body is read. */
  async targetOf(token: string, proof: LinkProof): Promise<UploadTarget> {
    this.links.verify(`/uploads/${token}`, proof);
    const [tenantId = '', id = '', name = '', agentId = '', step = '', limit] = this.links.unpack(token);
    const actor = { tenantId, id, name };
    await assertMay('change', this.context.db, this.context, actor, agentId);
    return { actor, agentId, step, limit: limit === 'target' ? limit : Number(limit) || undefined };
  }

  /** The size of the files that the page is there for. */
  async limitOn(target: UploadTarget): Promise<number> {
    const own = target.limit === 'target' ? (await this.builtFor(target)).limits.files.bytes : target.limit;
    return Math.min(own ?? Infinity, UPLOAD_LIMITS.fileBytes);
  }

  private async builtFor({ agentId }: UploadTarget): Promise<Target> {
    const agent = await findAgent(this.context.db, agentId);
    return agent ? TARGETS[agent.target] : DEFAULT_TARGET;
  }

  private async assertTargetTakes(target: UploadTarget, { name, bytes }: NewFile): Promise<void> {
    const builtFor = await this.builtFor(target);
    const refusal = sizeRefusal('It', bytes.length, builtFor);
    if (refusal && builtFor.limits.files.extensions.includes(extensionOf(name)))
      throw new UserError('too-large', refusal);
  }

  /** A file from the upload page. The chat then takes it as it would an attachment. */
  async receive({ limit, ...target }: UploadTarget, file: NewFile): Promise<void> {
    const { db, jobs } = this.context;
    if (limit === 'target') await this.assertTargetTakes(target, file);
    await transact(db, target.agentId, async (transaction) => {
      const fileId = await this.store(transaction, target.actor, target.agentId, file);
      await jobs.enqueue(
        transaction,
        'take-upload',
        { ...target, fileId },
        { lane: `uploads ${target.agentId}` },
      );
    });
  }

  /** The same file again gives the same id. */
  private async store(
    transaction: Db,
    actor: Actor,
    agentId: string,
    { name: given, bytes }: NewFile,
  ): Promise<string> {
    await assertMay('change', transaction, this.context, actor, agentId);
    const name = plainName(given);
    if (bytes.length === 0) throw new UserError('invalid-input', `The file ${quote(name)} is empty.`);
    const sha256 = digestOf(bytes);
    const stored = await uploadsOfAgent(transaction, agentId);
    const twin = stored.find((file) => file.sha256 === sha256 && file.name === name);
    if (twin) return twin.id;
    const { agentBytes, agentFiles } = UPLOAD_LIMITS;
    if (
      stored.length >= agentFiles ||
      stored.reduce((total, { size }) => total + size, bytes.length) > agentBytes
    ) {
      throw new UserError(
        'too-large',
        `One agent can hold ${agentFiles} uploads and ${formatSize(agentBytes)} in all, earlier revisions included.`,
      );
    }
    return (
      await insertFile(transaction, {
        tenantId: actor.tenantId,
        agentId,
        buildId: null,
        name,
        content: bytes,
      })
    ).id;
  }
}
