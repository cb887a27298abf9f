import { stringify } from 'csv-stringify/sync';
import { findAgent, revisionsOfAgent } from '../../store/agents.js';
import { eventsOfAgent } from '../../store/events.js';
import type { EventRow } from '../../store/sharing-tables.js';
import { nameSeen, permit, readableRevisions, rolesOf } from '../access/agents.js';
import type { Actor, Person, ServiceContext } from '../context.js';
import type { Download } from '../downloads/downloads.js';
import { type Paging, stretchOf } from '../paging.js';
import type { LinkProof, SignedLinks } from '../signed-links.js';

export type HistoryEntry = Omit<EventRow, 'id' | 'agentId'>;

export const HISTORY_FILES = ['history.csv', 'history.json'] as const;
export type HistoryFile = (typeof HISTORY_FILES)[number];

const ABOUT_ANOTHER_AGENT = ['sharing.copied', 'sharing.copied-from'];

const COLUMNS = ['at', 'kind', 'revision', 'subjectId', 'actorId', 'actorName', 'detail'] as const;

export class History {
  constructor(
    private readonly context: ServiceContext,
    private readonly links: SignedLinks,
  ) {}

  /** Newest first. Only owners see work after the last submitted revision, or a copy or original that is private. */
  async of(actor: Person, agentId: string, paging?: Paging): Promise<HistoryEntry[]> {
    const { db } = this.context;
    const readable = await readableRevisions(db, await permit(this.context, actor, 'read', agentId));
    const last = readable ? (readable[0] ?? 0) : Infinity;
    const events: HistoryEntry[] = [];
    for (const { id, agentId: _, ...entry } of await eventsOfAgent(db, agentId))
      events.push(...(readable ? await this.withoutDrafts(actor, entry) : [entry]));
    const saves = (await revisionsOfAgent(db, agentId)).map(
      ({ number, authorId, authorName, createdAt }): HistoryEntry => ({
        kind: 'revision.saved',
        revision: number,
        subjectId: null,
        actorId: authorId,
        actorName: authorName,
        detail: null,
        createdAt,
      }),
    );
    // The sort is stable, so a save comes before what it caused within the same millisecond.
    const entries = [...events, ...saves]
      .filter(({ revision }) => (revision ?? 0) <= last)
      .sort((a, b) => b.createdAt - a.createdAt);
    return paging ? stretchOf(entries, paging) : entries;
  }

  /** The link acts for its person, so it shows no more than they may see when it is followed. */
  linkToExport({ tenantId, id }: Actor, agentId: string, name: HistoryFile): string {
    return this.links.sign(`/histories/${this.links.pack([tenantId, id, agentId])}/${name}`);
  }

  /** Oldest first. */
  async export(token: string, name: HistoryFile, proof: LinkProof): Promise<Download> {
    this.links.verify(`/histories/${token}/${name}`, proof);
    const [tenantId = '', id = '', agentId = ''] = this.links.unpack(token);
    const entries = (await this.of({ tenantId, id }, agentId))
      .reverse()
      .map(({ createdAt, ...entry }) => ({ at: new Date(createdAt).toISOString(), ...entry }));
    if (name === 'history.json')
      return { name, content: Buffer.from(`${JSON.stringify({ agentId, entries }, undefined, 2)}\n`) };
    const csv = stringify(entries, {
      columns: [...COLUMNS],
      header: true,
      bom: true,
      record_delimiter: 'windows',
      quoted_string: true,
      escape_formulas: true,
    });
    return { name, content: Buffer.from(csv) };
  }

  /** An entry about a copy or an original is left out, or gives its name, as far as the reader may know that agent. */
  private async withoutDrafts(actor: Person, entry: HistoryEntry): Promise<HistoryEntry[]> {
    if (!ABOUT_ANOTHER_AGENT.includes(entry.kind)) return [entry];
    const other = await findAgent(this.context.db, entry.subjectId ?? '');
    const roles = await rolesOf(this.context, actor, other);
    if (!other || roles.length === 0) return [];
    return [{ ...entry, detail: entry.detail && nameSeen({ ...other, roles }) }];
  }
}
