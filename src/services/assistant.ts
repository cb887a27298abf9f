import { randomUUID } from 'node:crypto';
import { outlineOf } from '../authoring/proposals/outline.js';
import { propose, type Proposed, TASKS, type Wish } from '../authoring/proposals/propose.js';
import { ACTIONS, type Command, commandSchema } from '../authoring/proposals/vocabulary.js';
import { withoutSecrets } from '../authoring/secrets.js';
import { UserError } from '../base/errors.js';
import { formatNumber, isBlank } from '../base/text.js';
import { type Change, diffBriefs } from '../brief/diff.js';
import { applyEdits, rebaseEdits } from '../brief/edits.js';
import type { Brief } from '../brief/schema/brief.js';
import { capFindings } from '../checks/findings.js';
import type { Finding } from '../checks/rule.js';
import { inSlices } from '../files/slices.js';
import { deleteProposal, findProposal, insertProposal, updateProposal } from '../store/proposals.js';
import {
  type Requirements,
  REQUIREMENTS_LIMITS,
  type UnusedSentence,
} from '../understanding/requirements/items.js';
import {
  type Candidate,
  likeliestSentence,
  type ListedItem,
  listItems,
  overrules,
  refined,
  tickedCommands,
} from '../understanding/requirements/listing.js';
import { readRequirements } from '../understanding/requirements/read.js';
import { type Agents, type Draft, SECRET_REFUSAL } from './agents.js';
import type { Actor, ServiceContext } from './context.js';

/** Our own limit, in characters: the length of an agent's whole instructions. */
export const LONGEST_WISH = 8000;

/** What was read from a description or a document, item by item. */
export interface Listing<Item = ListedItem> {
  items: Item[];
  unused: UnusedSentence[];
  /** The document's name, where it came from one. */
  fileName?: string | undefined;
}

interface Content extends Proposed {
  wish: Wish;
  /** Absent where a model suggested changes, which are taken or left as a whole. */
  listing?: Listing;
  /** The proposal as it was before its last change. */
  earlierId?: string | undefined;
}

export interface Proposal extends Content {
  id: string;
  /** It would overwrite newer work, and so has no edits. */
  isStale: boolean;
  /** The agent already holds all that it would change. */
  isSpent: boolean;
}

/** With no `id` there is nothing to accept, and the notes say why. */
export interface Suggestion {
  id?: string;
  notes: string[];
}

const NOTHING: Content = { wish: { text: '', links: [], refused: [] }, edits: [], wanted: [], notes: [] };

const FULL = `A proposal holds ${REQUIREMENTS_LIMITS.items} items. The sentences after that are among those that I did not use.`;

function assertAcceptable(wish: Wish, longest: number): void {
  if (wish.text.length > longest)
    throw new UserError('too-large', `That is over my limit of ${formatNumber(longest)} characters.`);
  if (withoutSecrets(wish).places.length > 0) throw new UserError('invalid-input', SECRET_REFUSAL);
}

function requirementsIn(wish: Wish, brief: Brief, note?: string): Promise<Requirements> {
  const { characters, lines } = REQUIREMENTS_LIMITS;
  assertAcceptable(wish, characters);
  if (wish.text.split('\n').filter((line) => !isBlank(line)).length > lines)
    throw new UserError('too-large', `That is over my limit of ${formatNumber(lines)} lines.`);
  return inSlices(readRequirements(wish.text, brief, note));
}

const joined = (earlier: Wish, later: Wish): Wish => ({
  text: `${earlier.text}\n${later.text}`.trim(),
  links: [...earlier.links, ...later.links],
  refused: later.refused,
});

/** Turns wishes into proposals. It never saves to an agent: that takes a person's acceptance. */
export class Assistant {
  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
  ) {}

  /** Reads a description or a document by rule. A model, if there is one, takes the sentences that are left. */
  async read(actor: Actor, draft: Draft, text: Wish, fileName?: string, note = ''): Promise<Suggestion> {
    const { items, unused } = await requirementsIn(text, draft.brief, note);
    const wish = joined({ ...NOTHING.wish, text: note }, text);
    // A text about one more thing that the agent does is seldom meant to replace what it is for.
    const candidates = items.map((item) => ({
      ...item,
      isUnticked: item.command.action === 'set_description' && draft.brief.agent.description !== undefined,
    }));
    const listing = { items: candidates, unused, fileName };
    const notes = items.length < REQUIREMENTS_LIMITS.items ? [] : [FULL];
    try {
      return await this.list(actor, draft, await this.completed(draft, listing, wish), { wish, notes });
    } catch (error) {
      if (!(error instanceof UserError) || items.length === 0) throw error;
      notes.push(`${error.message} This is what I read without it.`);
      return this.list(actor, draft, listing, { wish, notes });
    }
  }

  /** Further sentences join the proposal on show. A text that says afresh what the agent is for starts another. */
  async readMore(
    actor: Actor,
    draft: Draft,
    wish: Wish,
    { id, listing, edits, wish: before }: Proposal,
  ): Promise<Suggestion> {
    const { items, unused } = await requirementsIn(wish, applyEdits(draft.brief, edits));
    if (!listing || items.some(({ command }) => command.action === 'set_description'))
      return this.read(actor, draft, wish);
    const whole = {
      ...listing,
      items: refined(listing.items, items),
      unused: [...listing.unused, ...unused],
    };
    return this.list(actor, draft, whole, { wish: joined(before, wish), earlierId: id });
  }

  /** Asks the model. With `earlier`, the wish refines that proposal. */
  async suggest(actor: Actor, draft: Draft, wish: Wish, earlier?: Proposal): Promise<Suggestion> {
    const isFirst = draft.revision === 0 && !earlier;
    const commands = await this.plan(
      wish,
      isFirst ? undefined : applyEdits(draft.brief, earlier?.edits ?? []),
    );
    return this.record(actor, draft, commands, wish, earlier, true);
  }

  /** Changes a proposal by commands that were read from a message. It needs no model. */
  async refine(
    actor: Actor,
    draft: Draft,
    commands: Command[],
    wish: Wish,
    earlier: Proposal,
  ): Promise<Suggestion> {
    assertAcceptable(wish, LONGEST_WISH);
    return this.record(actor, draft, commands, wish, earlier);
  }

  /** Adds pasted links to a proposal, in order as the sources that it was waiting for. */
  supply(actor: Actor, draft: Draft, wish: Wish, earlier: Proposal): Promise<Suggestion> {
    const commands = wish.links.map(({ name, url }, index): Command => ({
      action: 'add_source',
      name,
      ...earlier.wanted[index],
      address: url,
    }));
    return this.refine(actor, draft, commands, wish, earlier);
  }

  /** Works a stale proposal out again, for the agent as it is now. */
  renew(actor: Actor, draft: Draft, { listing, wish }: Proposal): Promise<Suggestion> {
    return listing ? this.list(actor, draft, listing, { wish }) : this.suggest(actor, draft, wish);
  }

  /** A person's own proposal, with its edits carried over to this revision. */
  async open(actor: Actor, draft: Draft, id = ''): Promise<Proposal | undefined> {
    const stored = await this.find(actor, draft, id);
    if (!stored) return undefined;
    const { content, base } = stored;
    const edits = rebaseEdits(content.edits, base, draft.brief);
    return {
      ...content,
      id,
      edits: edits ?? [],
      isStale: !edits,
      isSpent: edits?.length === 0 && content.edits.length > 0,
    };
  }

  /** Ticks or unticks items, by their positions. */
  async tick(actor: Actor, draft: Draft, id: string, ticks: ReadonlyMap<number, boolean>): Promise<void> {
    const stored = await this.find(actor, draft, id);
    if (!stored?.content.listing) return;
    const { listing, wish, notes } = stored.content;
    const items = listing.items.map((item, at) => ({
      ...item,
      isUnticked: !(ticks.get(at) ?? !item.isUnticked),
    }));
    // The card keeps its id, and with it its page, so it is the earlier state that moves.
    const earlier = await this.store(actor, { ...draft, revision: stored.revision }, stored.content);
    const content: Content = {
      ...propose(stored.base, tickedCommands(items), wish),
      notes,
      wish,
      listing: { ...listing, items },
      earlierId: earlier.id,
    };
    await updateProposal(
      this.context.db,
      { id, agentId: draft.id, personId: actor.id },
      JSON.stringify(content),
    );
  }

  /** What accepting would change, and the errors and warnings that it would bring. */
  async preview(draft: Draft, { edits }: Proposal): Promise<{ changes: Change[]; findings: Finding[] }> {
    const brief = applyEdits(draft.brief, edits);
    const known = draft.revision === 0 ? [] : (await this.agents.review(draft)).uncapped;
    const ids = new Set(known.map(({ id }) => id));
    const { uncapped } = await this.agents.review({ ...draft, brief });
    return {
      changes: diffBriefs(draft.brief, brief),
      findings: capFindings(uncapped.filter(({ id, severity }) => severity !== 'info' && !ids.has(id))),
    };
  }

  discard(actor: Actor, draft: Draft, id: string): Promise<void> {
    return deleteProposal(this.context.db, { id, agentId: draft.id, personId: actor.id });
  }

  /** With no `agent`, the model drafts one. */
  private async plan(wish: Wish, agent: Brief | undefined): Promise<Command[]> {
    const { model } = this.context;
    if (!model) throw new UserError('blocked', 'No language model is set up on this server.');
    assertAcceptable(wish, LONGEST_WISH);
    return model.plan({
      task: agent ? TASKS.change : TASKS.draft,
      material: {
        request: wish.text,
        links: wish.links.map(({ name, type, url }) => ({ name, type, address: url })),
        ...(agent && { agent: outlineOf(agent) }),
      },
      actions: ACTIONS,
      command: commandSchema,
    });
  }

  /** The listing with what the model makes of the unread sentences, as many as one request holds. */
  private async completed(
    draft: Draft,
    listing: Listing<Candidate>,
    wish: Wish,
  ): Promise<Listing<Candidate>> {
    let room = LONGEST_WISH;
    const unread = listing.unused.filter(
      ({ sentence, isAside }) => !isAside && (room -= sentence.length + 1) >= 0,
    );
    if (!this.context.model || unread.length === 0) return listing;
    const { items } = listing;
    const isFirst = draft.revision === 0 && items.length === 0;
    const { edits } = propose(draft.brief, tickedCommands(items), wish);
    const text = unread.map(({ sentence }) => sentence).join('\n');
    const commands = await this.plan({ ...wish, text }, isFirst ? undefined : applyEdits(draft.brief, edits));
    const added = commands
      .filter((command) => !overrules(items, command))
      .map((command) => ({ command, sentence: likeliestSentence(command, unread), isByModel: true }));
    return { ...listing, items: refined(items, added) };
  }

  private async list(
    actor: Actor,
    draft: Draft,
    listing: Listing<Candidate>,
    { wish, notes: remarks = [], earlierId }: Pick<Content, 'wish'> & Partial<Content>,
  ): Promise<Suggestion> {
    const { items, notes } = await inSlices(listItems(draft.brief, listing.items, wish));
    if (items.length === 0) return { notes };
    const used = new Set(items.map(({ sentence }) => sentence));
    return this.store(actor, draft, {
      ...propose(draft.brief, tickedCommands(items), wish),
      notes: [...remarks, ...notes],
      wish,
      earlierId,
      listing: { ...listing, items, unused: listing.unused.filter(({ sentence }) => !used.has(sentence)) },
    });
  }

  private async record(
    actor: Actor,
    draft: Draft,
    commands: Command[],
    wish: Wish,
    earlier: Content & { id?: string } = NOTHING,
    isByModel = false,
  ): Promise<Suggestion> {
    const before = applyEdits(draft.brief, earlier.edits);
    const { edits, wanted, notes } = propose(before, commands, wish);
    if (wanted.length === 0 && diffBriefs(before, applyEdits(before, edits)).length === 0) return { notes };
    const whole = joined(earlier.wish, wish);
    if (earlier.listing) {
      const later = commands.map((command) => ({ command, sentence: wish.text, isByModel }));
      const listing = { ...earlier.listing, items: refined(earlier.listing.items, later) };
      return this.list(actor, draft, listing, { wish: whole, earlierId: earlier.id });
    }
    const names = new Set(
      commands.flatMap((each) => (each.action === 'add_source' ? [each.name.toLowerCase()] : [])),
    );
    return this.store(actor, draft, {
      wish: { ...whole, refused: [] },
      edits: [...earlier.edits, ...edits],
      wanted: [...earlier.wanted.filter(({ name }) => !names.has(name.toLowerCase())), ...wanted],
      notes,
      earlierId: earlier.id,
    });
  }

  private async store(actor: Actor, draft: Draft, content: Content): Promise<Suggestion> {
    const id = randomUUID();
    await insertProposal(this.context.db, {
      id,
      agentId: draft.id,
      personId: actor.id,
      revision: draft.revision,
      contentJson: JSON.stringify(content),
      createdAt: Date.now(),
    });
    return { id, notes: content.notes };
  }

  /** With the brief that its edits were made against. */
  private async find(
    actor: Actor,
    draft: Draft,
    id: string,
  ): Promise<{ content: Content; base: Brief; revision: number } | undefined> {
    const row = await findProposal(this.context.db, { id, agentId: draft.id, personId: actor.id });
    if (!row) return undefined;
    const { brief } = await this.agents.open(actor, draft.id, row.revision);
    return { content: JSON.parse(row.contentJson) as Content, base: brief, revision: row.revision };
  }
}
