import { containsSecret } from '../../../authoring/secrets.js';
import { digestOf } from '../../../base/digest.js';
import { countOf, nameKey } from '../../../base/text.js';
import { SECRET_REFUSAL } from '../../../services/agents.js';
import { COMMENT_LENGTH } from '../../../services/approvals/approvals.js';
import type { Approval } from '../../../services/records/approval-record.js';
import { type Destination, destinationLabel } from '../../../services/records/destination.js';
import type { WaitingRequest } from '../../../store/requests.js';
import type { RequestRow } from '../../../store/tables.js';
import { button, primary } from '../../core/cards/buttons.js';
import { messageCard, simpleCard } from '../../core/cards/message.js';
import { fact, type ListRow, notice, paragraph, rows } from '../../core/cards/parts.js';
import type { CardAction, Element } from '../../core/cards/render.js';
import { PAGE_SIZE } from '../../core/lists/paging.js';
import { bareText, type Message } from '../../core/message.js';
import { perform } from '../../core/perform.js';
import type { Session, ShownButton } from '../../core/session.js';
import type { BotReply, Turn } from '../../core/turn.js';
import { APPROVAL_VERBS, TYPED_TEXT_LENGTH } from '../../core/verbs.js';
import {
  asksQuestion,
  type DecisionAct,
  type DecisionPhrase,
  isAbout,
  isTurningDown,
  mayRunOnTo,
  readDecision,
} from './decision-phrases.js';
import { REQUEST_STATE_LABELS, shownName } from './standing.js';

const ACTS: Record<DecisionAct, [title: string, question: string]> = {
  approved: ['Approve', 'Approve this request?'],
  'changes-requested': ['Request changes', 'Send this request back?'],
  rejected: ['Reject', 'Reject this request?'],
  delegated: ['Delegate', 'Pass this request on?'],
};

const YES = /^(?:y|yes|yeah|yep|sure|confirm(?:ed)?|correct|do it|go ahead)(?:,? (?:please|thanks|do it))?$/i;
const NO = /^(?:n|no|nope|no,? thanks|not now|not yet|never ?mind)$/i;

const digestOfAll = (waiting: readonly WaitingRequest[]): string =>
  digestOf(waiting.map(({ id }) => id).join()).slice(0, 16);

/**
 * The buttons of the latest reply that a message may press. Other requests' cards may have come below that reply, so
 * a decision goes through `decideByTyping`. A row of its question can be picked, but not by asking.
 */
export function typableButtons({ buttons }: Session, { text }: Message): ShownButton[] {
  return buttons.filter(({ verb, label }) => {
    if (verb === 'confirm-decision') return label !== undefined && !asksQuestion(text);
    return verb !== 'decide' && verb !== 'delegate' && !(verb === 'withdraw' && asksQuestion(text));
  });
}

function scopeOf({ revision, destinationJson }: RequestRow): string {
  return `revision ${revision} · ${destinationLabel(JSON.parse(destinationJson) as Destination)}`;
}

const rowOf = (request: WaitingRequest): ListRow => ({
  title: request.agentName,
  details: [`Requested by ${shownName(request.requesterName)} · ${scopeOf(request)}`],
});

const openButton = (title: string, { id }: WaitingRequest): CardAction =>
  button(title, 'open-request', { requestId: id, toDecide: true });

const ENDINGS: Partial<Record<Approval['state'], string>> = {
  pending: 'is with someone else now',
  'changes-requested': 'was sent back',
  expired: 'has expired',
};

function endOf(ended: Approval): Element {
  const { decided, state } = ended;
  const how = ENDINGS[state] ?? `was ${state}`;
  return notice(
    'warning',
    `${shownName(decided.agent.name)} ${how}. ${REQUEST_STATE_LABELS[state][2](ended)}`,
  );
}

/** Says of each request that took the place of one which the person was sent. */
async function replacementsAmong({ services, actor }: Turn, meant: WaitingRequest[]): Promise<Element[]> {
  const notices: Element[] = [];
  for (const request of meant.slice(-PAGE_SIZE)) {
    const earlier = await services.approvals.replacedBy(actor, request);
    if (!earlier) continue;
    const text = `The request for ${shownName(request.agentName)} replaces one that you were sent: ${scopeOf(earlier)}.`;
    notices.push(notice('warning', text));
  }
  return notices;
}

interface Doubt {
  phrase: DecisionPhrase;
  waiting: WaitingRequest[];
  /** Those of `waiting` that the words fit. */
  meant: WaitingRequest[];
  /** A request that they may have had in mind, and that waits no more. */
  ended: Approval | undefined;
  replacements: Element[];
  /** The ways out that decide nothing. */
  exits: CardAction[];
}

/** Asks before anything is decided, and names each request that could be meant. */
function question({ phrase, waiting, meant, ended, replacements, exits }: Doubt): BotReply {
  const { act, words, isUndecided } = phrase;
  const [title, asked] = ACTS[act];
  const confirm = ({ id }: WaitingRequest): CardAction =>
    button(title, 'confirm-decision', { requestId: id, act, words, among: digestOfAll(waiting) });
  const reply = (heading: string, body: Element[], actions: CardAction[]): BotReply => ({
    card: simpleCard({
      heading,
      body: [...(ended ? [endOf(ended)] : []), ...replacements, ...body],
      actions: [...actions, ...exits],
    }),
  });
  const listed = (requests: WaitingRequest[], action: (request: WaitingRequest) => CardAction): Element[] => [
    ...rows(
      requests.slice(-PAGE_SIZE).map((request) => ({ ...rowOf(request), actions: [action(request)] })),
      1,
    ),
    ...(requests.length > PAGE_SIZE
      ? [paragraph(`Type “approvals” to see all ${waiting.length}.`, 'aside')]
      : []),
  ];
  const [only, another] = meant;
  if (waiting.length === 0) return reply('Nothing is waiting for you', [], []);
  if (!only || isUndecided) {
    const why = isUndecided
      ? 'To decide, open the request, or type “approve” or “reject” and the agent’s name.'
      : 'No request of that name waits for you. These do:';
    const offered = listed(only ? meant : waiting, (request) => openButton('Open', request));
    return reply('I decided nothing', [paragraph(why), ...offered], []);
  }
  const said = words
    ? [fact(act === 'delegated' ? 'To' : 'Comment', [words], { limit: COMMENT_LENGTH })]
    : [];
  if (another) return reply('Which request do you mean?', [...listed(meant, confirm), ...said], []);
  return reply(
    asked,
    [
      ...rows([rowOf(only)]),
      ...said,
      paragraph('Nothing is decided until you press the button or type “yes”.', 'aside'),
    ],
    [primary(confirm(only)), openButton('Show the request', only)],
  );
}

/** The answer to a question about one request. It counts only while no other request has come or gone. */
export async function confirmByTyping(
  turn: Turn,
  { buttons }: Session,
  message: Message,
): Promise<BotReply | undefined> {
  const asked = buttons.find(({ verb, label }) => verb === 'confirm-decision' && label === undefined);
  const args = asked && APPROVAL_VERBS['confirm-decision'].safeParse(asked.args).data;
  if (!args || asksQuestion(message.text)) return undefined;
  const text = bareText(message);
  if (NO.test(text)) return perform(turn, buttons.at(-1)?.verb ?? 'menu');
  const { act, words } = args;
  const again = readDecision(text);
  const isRepeat =
    again?.act === act && !again.isUndecided && again.subject.length === 0 && again.words === '';
  if (!YES.test(text) && !isRepeat) return undefined;
  const waiting = await turn.services.approvals.waitingFor(turn.actor, isTurningDown(act));
  if (digestOfAll(waiting) === args.among) return perform(turn, 'confirm-decision', args);
  const phrase = { act, words, subject: [], isUndecided: false, isPlain: true };
  const ended = (await turn.services.approvals.endedFor(turn.actor)).find(({ id }) => id === args.requestId);
  const replacements = await replacementsAmong(turn, waiting);
  return question({
    phrase,
    waiting,
    meant: waiting,
    ended,
    replacements,
    exits: [button('Cancel', 'menu', {})],
  });
}

/** Decides only on the exact command, and asks about anything like it. Undefined when the text is about no request. */
export async function decideByTyping(
  turn: Turn,
  { isAsking }: Session,
  { text, isFromGroup }: Message,
): Promise<BotReply | undefined> {
  const { services, actor, place } = turn;
  const first = readDecision(text);
  if (!first) return undefined;
  const open = await services.approvals.waitingFor(actor, true);
  const phrase =
    readDecision(
      text,
      open.map(({ agentName }) => agentName),
    ) ?? first;
  const { act, words, subject, exactName, isPlain, isUndecided } = phrase;
  // Until the second has approved, the first can still think again.
  const waiting = isTurningDown(act) ? open : await services.approvals.waitingFor(actor);
  const meant = waiting.filter(({ agentName, requesterName }) =>
    exactName === undefined
      ? isAbout(subject, agentName, requesterName)
      : nameKey(agentName) === nameKey(exactName) || mayRunOnTo(phrase, agentName),
  );
  // Their latest card may be of a request that ended while these waited.
  const past = await services.approvals.endedFor(actor);
  const longer = past.find(
    ({ agentId, decided }) =>
      words !== '' &&
      mayRunOnTo(phrase, decided.agent.name) &&
      meant.every((each) => each.agentId !== agentId),
  );
  const ended =
    longer ??
    past.find(
      ({ decided, requesterName, closedAt, deciderId, agentId }) =>
        isAbout(subject, decided.agent.name, requesterName) &&
        (meant.length === 0 ||
          (deciderId !== actor.id &&
            meant.every((each) => each.agentId !== agentId) &&
            meant.some(({ createdAt }) => createdAt <= (closedAt ?? 0)))),
    );
  const isAboutRequest =
    meant.length > 0 ||
    (subject.length > 0 && ended !== undefined) ||
    (isPlain && (subject.length === 0 || (!isAsking && waiting.length > 0)));
  // With no request in sight, “Delegate to the help desk” and “How do I approve it?” are for the open question.
  const isAnswer = isAsking && waiting.length === 0 && !ended && (act === 'delegated' || isUndecided);
  if (!isAboutRequest || isAnswer) return undefined;

  if (containsSecret(text)) return { card: messageCard(SECRET_REFUSAL) };
  if (words.length > COMMENT_LENGTH)
    return {
      card: messageCard(
        `I decided nothing. Keep the comment within ${countOf(COMMENT_LENGTH, 'character')}.`,
      ),
    };
  const [only, another] = meant;
  const replacements = await replacementsAmong(turn, meant);
  const isNamed = exactName !== undefined && nameKey(only?.agentName ?? '') === nameKey(exactName);
  const isCertain = isNamed && !longer && replacements.length === 0 && !isAsking && !isFromGroup;
  // With nobody named, delegating only opens its form.
  if (only && !another && !isUndecided && (isCertain || (act === 'delegated' && words === '' && !isAsking)))
    return perform(turn, 'confirm-decision', { requestId: only.id, act, words, among: digestOfAll(waiting) });
  const exits =
    isAsking && place
      ? [
          ...(text.length <= TYPED_TEXT_LENGTH
            ? [button('Keep it in my draft', 'keep-as-answer', { at: place, text })]
            : []),
          button('Back to my draft', 'resume', {}),
        ]
      : [button(only && !isUndecided ? 'Cancel' : 'Menu', 'menu', {})];
  return question({ phrase, waiting, meant, ended, replacements, exits });
}
