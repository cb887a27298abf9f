import { randomUUID } from 'node:crypto';
import { outlineOf } from '../authoring/proposals/outline.js';
import { propose, type Proposed, TASKS, type Wish } from '../authoring/proposals/propose.js';
import { ACTIONS, type Command, commandSchema } from '../authoring/proposals/vocabulary.js';
import { withoutSecrets } from '../authoring/secrets.js';
import { UserError } from '../base/errors.js';
import { formatNumber } from '../base/text.js';
import { type Change, diffBriefs } from '../brief/diff.js';
import { applyEdits, rebaseEdits } from '../brief/edits.js';
import { capFindings } from '../checks/findings.js';
import type { Finding } from '../checks/rule.js';
import { deleteProposal, findProposal, insertProposal } from '../store/proposals.js';
import { type Agents, type Draft, SECRET_REFUSAL } from './agents.js';
import type { Actor, ServiceContext } from './context.js';

/** Our own limit, in characters: the length of an agent's whole instructions. */
export const LONGEST_WISH = 8000;

interface Content extends Proposed {
  wish: Wish;
}

export interface Proposal extends Content {
  id: string;
  /** It would overwrite newer work, and so has no edits. */
  isStale: boolean;
}

/** With no `id` there is nothing to accept, and the notes say why. */
export interface Suggestion {
  id?: string;
  notes: string[];
}

const NOTHING: Content = { wish: { text: '', links: [], refused: [] }, edits: [], wanted: [], notes: [] };

/** Turns wishes into proposals. It never saves to an agent: that takes a person's acceptance. */
export class Assistant {
  constructor(
    private readonly context: ServiceContext,
    private readonly agents: Agents,
  ) {}

  /** Asks the model. With `earlier`, the wish refines that proposal. */
  async suggest(actor: Actor, draft: Draft, wish: Wish, earlier?: Proposal): Promise<Suggestion> {
    const { model } = this.context;
    if (!model) throw new UserError('blocked', 'No language model is set up on this server.');
    if (wish.text.length > LONGEST_WISH)
      throw new UserError('too-large', `That is over my limit of ${formatNumber(LONGEST_WISH)} characters.`);
    if (withoutSecrets(wish).places.length > 0) throw new UserError('invalid-input', SECRET_REFUSAL);
    const isFirst = draft.revision === 0 && !earlier;
    const commands = await model.plan({
      task: isFirst ? TASKS.draft : TASKS.change,
      material: {
        request: wish.text,
        links: wish.links.map(({ name, type, url }) => ({ name, type, address: url })),
        ...(!isFirst && { agent: outlineOf(applyEdits(draft.brief, earlier?.edits ?? [])) }),
      },
      actions: ACTIONS,
      command: commandSchema,
    });
    return this.record(actor, draft, commands, wish, earlier);
  }

  /** Adds pasted links to a proposal, in order as the sources that it was waiting for. It needs no model. */
  async supply(actor: Actor, draft: Draft, wish: Wish, earlier: Proposal): Promise<Suggestion> {
    if (withoutSecrets(wish).places.length > 0) throw new UserError('invalid-input', SECRET_REFUSAL);
    const commands = wish.links.map(({ name, url }, index): Command => ({
      action: 'add_source',
      name,
      ...earlier.wanted[index],
      address: url,
    }));
    return this.record(actor, draft, commands, wish, {
      ...earlier,
      wanted: earlier.wanted.slice(commands.length),
    });
  }

  /** A person's own proposal, with its edits carried over to this revision. */
  async open(actor: Actor, draft: Draft, id = ''): Promise<Proposal | undefined> {
    const row = await findProposal(this.context.db, { id, agentId: draft.id, personId: actor.id });
    if (!row) return undefined;
    const content = JSON.parse(row.contentJson) as Content;
    const base = await this.agents.open(actor, draft.id, row.revision);
    const edits = rebaseEdits(content.edits, base.brief, draft.brief);
    return { ...content, id, edits: edits ?? [], isStale: !edits };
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

  private async record(
    actor: Actor,
    draft: Draft,
    commands: Command[],
    wish: Wish,
    earlier = NOTHING,
  ): Promise<Suggestion> {
    const before = applyEdits(draft.brief, earlier.edits);
    const { edits, wanted, notes } = propose(before, commands, wish);
    if (wanted.length === 0 && diffBriefs(before, applyEdits(before, edits)).length === 0) return { notes };
    const names = new Set(
      commands.flatMap((each) => (each.action === 'add_source' ? [each.name.toLowerCase()] : [])),
    );
    const content: Content = {
      wish: {
        text: `${earlier.wish.text}\n${wish.text}`.trim(),
        links: [...earlier.wish.links, ...wish.links],
        refused: [],
      },
      edits: [...earlier.edits, ...edits],
      wanted: [...earlier.wanted.filter(({ name }) => !names.has(name.toLowerCase())), ...wanted],
      notes,
    };
    const id = randomUUID();
    await insertProposal(this.context.db, {
      id,
      agentId: draft.id,
      personId: actor.id,
      revision: draft.revision,
      contentJson: JSON.stringify(content),
      createdAt: Date.now(),
    });
    return { id, notes };
  }
}
