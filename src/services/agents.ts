import { isDeepStrictEqual } from 'node:util';
import { withoutSecrets } from '../authoring/secrets.js';
import { UserError } from '../base/errors.js';
import { deepFreeze } from '../base/frozen.js';
import { applyEdits, type Edit, rebaseEdits } from '../brief/edits.js';
import { assertBriefSize, parseBrief } from '../brief/parse.js';
import type { Brief } from '../brief/schema/brief.js';
import type { Finding } from '../checks/rule.js';
import type { Imported, ImportRequest } from '../engine/import.js';
import type { Review } from '../engine/review.js';
import { checkIsolated } from '../files/check-import.js';
import { reviewBrief } from '../files/review.js';
import { inSlice } from '../files/slices.js';
import {
  advanceAgent,
  findAgent,
  findAgentWithBrief,
  findBrief,
  insertAgent,
  insertRevision,
  type RevisionInfo,
  revisionsOfAgent,
} from '../store/agents.js';
import { renameCoOwner } from '../store/co-owners.js';
import { headlineOf, NEVER_SUBMITTED, searchTextsOf } from '../store/headlines.js';
import { readBrief, storedBrief } from '../store/stored-briefs.js';
import type { AgentRow, Db } from '../store/tables.js';
import { transact } from '../store/transact.js';
import { allows, permit, readableRevisions, rolesOf } from './access/agents.js';
import type { Actor, ServiceContext } from './context.js';
import { type Paging, stretchOf } from './paging.js';
import { voidRequest } from './transitions/voiding.js';
import { uploadsOf } from './uploads/uploaded-files.js';

/** One revision of an agent. Revision 0 is the blank that stands before the first save. */
export interface Draft {
  id: string;
  revision: number;
  brief: Brief;
  /** This turn saved it, so nothing has been requested for it yet. */
  isNew?: boolean;
}

export interface Saved {
  draft: Draft;
  /** Whether the save voided a request that was waiting for approval. */
  voidedRequest: boolean;
}

/** Writes that must be stored with a new revision, or not at all. */
type Alongside = (transaction: Db, draft: Draft) => Promise<void>;

export const SECRET_REFUSAL =
  'That looks like a password or key, so I did not keep it. Everyone who uses an agent can get at its text.';

const BLANK = parseBrief({ agent: { name: '' } });

/** With no edits, `applyEdits` gives the brief as the store would hand it back. */
async function readyToStore(brief: Brief): Promise<Brief> {
  await inSlice(() => {
    assertNoSecret(brief);
  });
  return inSlice(() => deepFreeze(applyEdits(brief, [])));
}

function assertNoSecret(content: unknown): void {
  if (withoutSecrets(content).places.length > 0) throw new UserError('invalid-input', SECRET_REFUSAL);
}

/** Moves the agent's row on to the draft. Undefined when another save took that revision first. */
async function advance(
  scope: ServiceContext,
  actor: Actor,
  { id, revision, brief }: Draft,
): Promise<AgentRow | undefined> {
  const moveOn = (ownerId: string, ownerName: string): Promise<AgentRow | undefined> =>
    advanceAgent(scope.db, { id, revision, ownerId, ownerName, ...headlineOf(brief) });
  // As a rule the owner saves, and the write itself gives the row to judge by. A refusal rolls it back.
  const own = await moveOn(actor.id, actor.name);
  const agent = await permit(scope, actor, 'change', own ?? id);
  if (agent.ownerId === actor.id) return own;
  // Someone who was added by their id alone gets their name with their first save.
  await renameCoOwner(scope.db, { agentId: id, personId: actor.id, personName: actor.name });
  return moveOn(agent.ownerId, agent.ownerName);
}

/** Makes the agent's row. Undefined when its id is taken. */
async function begin(
  transaction: Db,
  actor: Actor,
  { id, revision, brief }: Draft,
): Promise<AgentRow | undefined> {
  const now = Date.now();
  const draft = { ...headlineOf(brief), ...NEVER_SUBMITTED, ownerName: actor.name };
  const agent: AgentRow = {
    revision,
    status: 'draft',
    ...draft,
    ...searchTextsOf(draft),
    id,
    tenantId: actor.tenantId,
    ownerId: actor.id,
    listedAt: null,
    liveRevision: null,
    liveStatus: null,
    createdAt: now,
    updatedAt: now,
  };
  return (await insertAgent(transaction, agent)) ? agent : undefined;
}

export class Agents {
  // By the object and not the revision: a draft is opened anew in each turn, so a changed policy still counts.
  private readonly reviews = new WeakMap<Draft, Promise<Review>>();

  constructor(private readonly context: ServiceContext) {}

  /** For its owners to work on: the newest revision, or the one named. An id that is not in use gives a blank. */
  async open(actor: Actor, id: string, revision?: number): Promise<Draft> {
    const { db } = this.context;
    const found = await findAgentWithBrief(db, id, revision);
    if (!found && !revision) return { id, revision: 0, brief: BLANK };
    const agent = await permit(this.context, actor, 'read-drafts', found);
    const number = revision ?? agent.revision;
    const brief = number === 0 ? BLANK : found?.briefJson && (await readBrief(db, id, found.briefJson));
    if (!brief) throw new UserError('not-found', `The agent has no revision ${number}.`);
    return { id, revision: number, brief };
  }

  /** False once the actor has lost the agent. */
  async mayOpen(actor: Actor, id: string): Promise<boolean> {
    const agent = await findAgent(this.context.db, id);
    return !agent || allows(await rolesOf(this.context, actor, agent), 'read-drafts');
  }

  /** For anyone who may read it: the revision named, or else the newest that they may see. */
  async read(actor: Actor, id: string, revision?: number): Promise<Draft> {
    const { db } = this.context;
    const agent = await permit(this.context, actor, 'read', id);
    const readable = await readableRevisions(db, agent);
    const number = revision ?? readable?.[0] ?? agent.revision;
    const mayRead = number <= agent.revision && (readable?.includes(number) ?? true);
    const brief = mayRead && (await findBrief(db, id, number));
    if (brief) return { id, revision: number, brief };
    throw new UserError('not-found', `The agent has no ${readable ? 'submitted ' : ''}revision ${number}.`);
  }

  /** Those that the actor may read, newest first. */
  async revisions(actor: Actor, id: string, paging: Paging): Promise<RevisionInfo[]> {
    const { db } = this.context;
    const readable = await readableRevisions(db, await permit(this.context, actor, 'read', id));
    const all = await revisionsOfAgent(db, id);
    return stretchOf(readable ? all.filter(({ number }) => readable.includes(number)) : all, paging);
  }

  /** Starts an agent from a whole brief. The caller picks the id, so that a repeated call makes no second agent. */
  async create(actor: Actor, id: string, brief: Brief, alongside?: Alongside): Promise<Draft> {
    await this.commit(actor, { id, revision: 1, brief: await readyToStore(brief) }, alongside);
    return this.open(actor, id);
  }

  /** Saves a whole brief as the revision after `baseRevision`. It refuses, with `conflict`, once that is not the newest. */
  async replace(actor: Actor, id: string, baseRevision: number, brief: Brief): Promise<Saved> {
    await permit(this.context, actor, 'change', id);
    const whole = await readyToStore(brief);
    const head = await this.open(actor, id);
    if (head.revision === baseRevision) {
      const next = { id, revision: baseRevision + 1, brief: whole };
      if (isDeepStrictEqual(next.brief, head.brief)) return { draft: head, voidedRequest: false };
      const saved = await this.commit(actor, next);
      if (saved) return saved;
    }
    throw new UserError(
      'conflict',
      `Revision ${baseRevision} is not the agent’s newest. Read it again first.`,
    );
  }

  /** Saves edits made against `base` as a new revision. It refuses, with `conflict`, to overwrite newer work. */
  async edit(actor: Actor, base: Draft, edits: readonly Edit[], alongside?: Alongside): Promise<Saved> {
    assertNoSecret(edits);
    // As a rule `base` is still the newest, which the save finds out for itself.
    for (let head = base; ; head = await this.open(actor, base.id)) {
      const rebased = head.revision === base.revision ? edits : rebaseEdits(edits, base.brief, head.brief);
      if (!rebased) throw new UserError('conflict', 'The agent has changed since this card was shown.');
      const brief = rebased.length > 0 ? deepFreeze(applyEdits(head.brief, rebased)) : head.brief;
      if (!isDeepStrictEqual(brief, head.brief)) {
        const saved = await this.commit(
          actor,
          { id: head.id, revision: head.revision + 1, brief },
          alongside,
        );
        if (saved) return saved;
      } else if (head !== base) return { draft: head, voidedRequest: false };
    }
  }

  /** Checks a draft as its build will, once however many parts of a card ask. */
  review(draft: Draft): Promise<Review> {
    const { db, config } = this.context;
    const review =
      this.reviews.get(draft) ??
      reviewBrief(
        { brief: draft.brief, files: uploadsOf(db, draft.id) },
        { ...config, appId: draft.id },
        true,
      );
    this.reviews.set(draft, review);
    return review;
  }

  /** Checks an agent's files as they came, before any draft exists. */
  reviewImport(agent: ImportRequest | Imported): Promise<Finding[]> {
    return checkIsolated(agent, this.context.config);
  }

  /** Undefined when another save took that revision first. */
  private commit(actor: Actor, draft: Draft, alongside?: Alongside): Promise<Saved | undefined> {
    const { db } = this.context;
    const stored = storedBrief(draft.brief);
    assertBriefSize(stored.bytes, 'The agent');
    return transact(db, draft.id, async (transaction) => {
      const agent = await (draft.revision > 1
        ? advance({ ...this.context, db: transaction }, actor, draft)
        : begin(transaction, actor, draft));
      if (!agent) return undefined;
      const author = { authorId: actor.id, authorName: actor.name };
      await insertRevision(
        transaction,
        { agentId: draft.id, number: draft.revision, ...author, createdAt: Date.now() },
        stored,
      );
      await alongside?.(transaction, draft);
      const wasEverSubmitted = agent.listedAt !== null;
      return {
        draft: { ...draft, isNew: true },
        voidedRequest: wasEverSubmitted && (await voidRequest(this.context, transaction, draft.id, actor)),
      };
    });
  }
}
