import type { Wish } from '../../../authoring/proposals/propose.js';
import { countOf, isBlank, listOf, quote, someOf } from '../../../base/text.js';
import { applyEdits } from '../../../brief/edits.js';
import type { Finding } from '../../../checks/rule.js';
import type { Proposal } from '../../../services/assistant.js';
import { button, primary } from '../../core/cards/buttons.js';
import { changePages } from '../../core/cards/changes.js';
import { heading, notice, paragraph, rows } from '../../core/cards/parts.js';
import type { Element } from '../../core/cards/render.js';
import { stepPage } from '../../core/lists/paging.js';
import type { Message } from '../../core/message.js';
import { badgeOf } from '../../core/steps/findings.js';
import {
  type StepAction,
  type StepContext,
  caution,
  done,
  type StepOutcome,
  REVIEW,
  type WizardStep,
  type StepView,
} from '../../core/steps/step.js';
import { itemRows, listingHint, unusedSummary, unusedView } from './listing-view.js';
import { byHand, changeOutcome, PROPOSAL, toProposal } from './outcomes.js';
import { ticksIn } from './ticks.js';
import { verdictIn } from './verdicts.js';
import { wishIn } from './wishes.js';

const FINDINGS_SHOWN = 4;

const proposalAt = ({ turn, draft, params }: StepContext): Promise<Proposal | undefined> =>
  turn.services.assistant.open(turn.actor, draft, params.id);

function askForAddresses({ wanted }: Proposal): string[] {
  if (wanted.length === 0) return [];
  const names = listOf(wanted.map(({ name }) => quote(name, 60)));
  const links = wanted.length === 1 ? 'its link' : 'their links, in that order,';
  return [`I need the address of ${names}. Paste ${links} in the chat.`];
}

function findingList(findings: readonly Finding[]): Element[] {
  if (findings.length === 0) return [];
  const shown = findings.slice(0, FINDINGS_SHOWN);
  const rest = findings.length - shown.length;
  return [
    heading('To look at afterwards'),
    ...rows(shown.map((finding) => ({ badge: badgeOf(finding), title: finding.message, isBold: false }))),
    ...(rest > 0 ? [paragraph(`… and ${countOf(rest, 'more finding')}`, 'aside')] : []),
  ];
}

function closedView({ draft, press }: StepContext): StepView {
  const onward =
    draft.revision === 0
      ? button('New agent', 'new-agent', { agentId: draft.id })
      : press('Review', { to: { step: REVIEW } });
  return {
    question: 'This suggestion is closed',
    hint: 'It was accepted or discarded, or it has expired.',
    actions: [primary(onward)],
  };
}

function staleView({ press }: StepContext, { wish }: Proposal): StepView {
  return {
    question: 'This suggestion is out of date',
    hint: 'It would overwrite a newer change. I can work it out again for the agent as it is now.',
    body: [paragraph(`You asked: ${quote(wish.text, 500)}`)],
    actions: [primary(press('Try again', { act: 'retry' })), press('Discard', { act: 'discard' })],
  };
}

async function view(at: StepContext): Promise<StepView> {
  const { turn, draft, params, press } = at;
  const proposal = await proposalAt(at);
  if (!proposal) return closedView(at);
  if (proposal.isStale) return staleView(at, proposal);
  const { listing } = proposal;
  if (listing && proposal.isSpent) return closedView(at);
  if (listing && params.show === 'unused') return unusedView(at, listing);
  const { changes, findings } = await turn.services.assistant.preview(draft, proposal);
  const remarks = [...askForAddresses(proposal), ...proposal.notes];
  const [take, discard] = [primary(press('Accept', { act: 'accept' })), press('Discard', { act: 'discard' })];
  const question = draft.revision === 0 ? 'Start from this draft?' : 'Make these changes?';
  const warnings = remarks.length > 0 ? [notice('warning', ...remarks)] : [];
  if (listing) {
    const unused = unusedSummary(at, listing);
    return {
      question,
      hint: listingHint(listing),
      body: [...warnings, ...itemRows(at, listing)],
      footer: [...unused.lines, ...findingList(findings)],
      actions: [take, discard, ...unused.actions],
    };
  }
  if (changes.length === 0)
    return proposal.wanted.length === 0
      ? closedView(at)
      : { question: 'What is the address?', body: [notice('emphasis', ...remarks)], actions: [discard] };
  const page = stepPage(at, { step: PROPOSAL, params: { id: proposal.id } }, changePages(changes), 1);
  return {
    question,
    hint: 'A language model wrote this, so read it through. Nothing is saved until you accept. To adjust it, type what you want.',
    body: [...warnings, ...page.items.flat(), ...page.pager],
    footer: findingList(findings),
    actions: [take, discard],
  };
}

const ticking =
  (isTicked: boolean): StepAction =>
  async ({ turn, draft, params }, position) => {
    await turn.services.assistant.tick(
      turn.actor,
      draft,
      params.id ?? '',
      new Map([[Number(position), isTicked]]),
    );
    return {};
  };

/** A proposal that has gone or gone stale leaves the card where it is, which then says so. */
function onProposal(
  act: (at: StepContext, proposal: Proposal) => StepOutcome | Promise<StepOutcome>,
): (at: StepContext) => Promise<StepOutcome> {
  return async (at) => {
    const proposal = await proposalAt(at);
    return proposal ? act(at, proposal) : {};
  };
}

function isLinksAlone({ text, links, refused }: Wish): boolean {
  const rest = links.reduce((left, { name }) => left.replace(name, ''), text);
  const words = rest.split(/\s+/).filter((word) => /^\p{L}[\p{L}'’]*[,:]?$/u.test(word));
  const isOffered = words.every((word) =>
    /^(?:add|use|here|here['’]s|this|it|it['’]s|is|the|link|and|also|please)[,:]?$/i.test(word),
  );
  return links.length + refused.length > 0 && isOffered;
}

function accept(
  { brief }: StepContext,
  proposal: Proposal,
  saved = 'Saved. For another change, just type it here.',
): StepOutcome {
  const { edits } = proposal;
  if (edits.length === 0)
    return proposal.listing && !proposal.isSpent && !proposal.isStale
      ? { notice: caution('Nothing that can be saved is ticked.') }
      : {};
  const open = askForAddresses(proposal);
  const step = isBlank(applyEdits(brief, edits).agent.name) ? 'purpose' : REVIEW;
  return {
    edits,
    notice: open.length > 0 ? caution('Saved.', ...open) : done(step === REVIEW ? saved : 'Saved.'),
    to: { step },
  };
}

function undo({ earlierId }: Proposal): StepOutcome {
  return earlierId === undefined
    ? { notice: caution('This proposal has no change to take back. To drop all of it, type “discard”.') }
    : { ...toProposal(earlierId), notice: done('I took back the last change to the proposal.') };
}

function ticksReport(ticks: ReadonlyMap<number, boolean>): string[] {
  return [false, true].flatMap((isTicked) => {
    const rows = [...ticks].flatMap(([position, each]) => (each === isTicked ? String(position + 1) : []));
    return rows.length > 0 ? `${isTicked ? 'Ticked' : 'Unticked'} ${someOf(rows, 12)}.` : [];
  });
}

/** Links alone, ticks and verdicts are read here. Other words are a change to the proposal. */
async function answer(at: StepContext, message: Message): Promise<StepOutcome | undefined> {
  const {
    turn: { services, actor },
    draft,
  } = at;
  const [proposal, wish] = [await proposalAt(at), wishIn(message)];
  if (!proposal || proposal.isStale) return undefined;
  if (isLinksAlone(wish))
    return changeOutcome(services.assistant.supply(actor, draft, wish, proposal), wish.text);
  const ticks = proposal.listing && ticksIn(wish.text, proposal.listing.items);
  if (ticks?.size === 0)
    return { notice: caution('I could not tell which item you mean. Give its number, as in “untick 3”.') };
  if (ticks) {
    await services.assistant.tick(actor, draft, proposal.id, ticks);
    return { notice: done(...ticksReport(ticks)) };
  }
  if (proposal.isSpent) return undefined;
  const verdict = verdictIn(wish.text, applyEdits(draft.brief, proposal.edits));
  if (verdict === 'undo') return undo(proposal);
  if (verdict === 'submit')
    return accept(at, proposal, 'Saved, and not sent yet. Check it here, then ask for approval.');
  return verdict && accept(at, proposal);
}

const proposalStep: WizardStep = {
  id: PROPOSAL,
  title: 'Suggestion',
  needsNoDraft: true,
  view,
  readsLinks: true,
  takesVerbatim: true,
  answer,
  actions: {
    accept: onProposal(accept),
    discard: onProposal(async ({ turn, draft }, { id, wish, listing }) => {
      await turn.services.assistant.discard(turn.actor, draft, id);
      if (draft.revision === 0 && !listing) return byHand(wish.text, 'Discarded.');
      return {
        notice: done('Discarded. Nothing has changed.'),
        to: { step: draft.revision === 0 ? 'purpose' : REVIEW },
      };
    }),
    retry: onProposal(({ turn, draft }, proposal) =>
      changeOutcome(turn.services.assistant.renew(turn.actor, draft, proposal), proposal.wish.text),
    ),
    tick: ticking(true),
    untick: ticking(false),
  },
};

export const assistantSteps: WizardStep[] = [proposalStep];
