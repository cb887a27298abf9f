import { randomUUID } from 'node:crypto';
import { recordOf } from '../base/path.js';
import { oneLine } from '../base/text.js';
import { nearestSpelling } from '../brief/misspellings.js';
import { spellingKey } from '../brief/schema/fields.js';
import { COMMANDS } from './commands.js';
import { button, firstIsPrimary } from './core/cards/buttons.js';
import { messageCard } from './core/cards/message.js';
import type { CardAction } from './core/cards/render.js';
import { bareText, type Message } from './core/message.js';
import { perform } from './core/perform.js';
import { titlesMeant } from './core/phrases.js';
import type { Session, ShownButton } from './core/session.js';
import { showStep } from './core/steps/show.js';
import { caution } from './core/steps/step.js';
import { keepingForm } from './core/steps/unsaved-form.js';
import type { BotReply, Turn } from './core/turn.js';
import { confirmByTyping, decideByTyping, typableButtons } from './flows/approvals/typed-decision.js';
import { chooseByTyping } from './flows/conversation/choices.js';
import { hear } from './flows/conversation/hear.js';
import { navigateByWord } from './flows/conversation/moves.js';
import { takeAttachments } from './flows/wizard/files.js';

/** Links that pick a row, and so do no harm when a stray number is taken for one. */
const CHOOSING = /^(?:Choose|Open|Add|Link|Review)$/;

/** A button by its title, by its row (`remove 2`), or by the row's number or name alone where that is its only button. */
function typedButton(
  { buttons, isAsking }: Pick<Session, 'buttons' | 'isAsking'>,
  phrase: string,
): ShownButton | undefined {
  const key = spellingKey(phrase);
  const exact = buttons.find(({ names }) => names.some((name) => spellingKey(name) === key));
  if (exact || key === '') return exact;
  const loosely = buttons.filter(({ names: [title = '', id], label = '' }) => {
    if (spellingKey(label) === key) return true;
    const [word = '', ...rest] = title.split(' ');
    if (id === undefined) return !isAsking && spellingKey(word) === key;
    return (
      spellingKey(word) === key ||
      (!isAsking && (id.endsWith(`-${key}`) || spellingKey(rest.join('')) === key))
    );
  });
  return loosely.length === 1 ? loosely[0] : undefined;
}

function nearestActions({ place }: Turn, phrase: string): CardAction[] {
  const offers: [cue: RegExp, action: CardAction][] = [
    [/\b(?:new|create|build|make|need|want)\b/, button('New agent', 'new-agent', { agentId: randomUUID() })],
    [/templ|example|sample/, button('Templates', 'templates', {})],
    [/\b(?:my|mine|draft|status|where|download|package)/, button('My agents', 'my-agents', {})],
    [/approv|pending|waiting|decide/, button('Approvals', 'my-approvals', {})],
    [/help|how|what/, button('Help', 'help', {})],
  ];
  const slip = nearestSpelling(
    phrase,
    offers.map(([, { title }]) => title),
  );
  const score = ([cue, { title }]: [RegExp, CardAction]): number =>
    title === slip ? 2 : Number(cue.test(phrase));
  const ranked = offers.toSorted((a, b) => score(b) - score(a)).map(([, action]) => action);
  const resume = place ? [button('Resume', 'resume', {})] : [];
  const nearest = ranked.slice(0, 3);
  // Text that points nowhere is most likely the answer to the question that was open before.
  const ordered = offers.some((offer) => score(offer) > 0)
    ? [...nearest, ...resume]
    : [...resume, ...nearest];
  return firstIsPrimary(ordered);
}

async function runCommand(turn: Turn, text: string, isAnswering: boolean): Promise<BotReply | undefined> {
  for (const command of COMMANDS) {
    const match = command.pattern.exec(text);
    const reply = match && (await command.run(turn, match[1] ?? '', isAnswering));
    if (reply) return reply;
  }
  return undefined;
}

/**
 * Typed text is, in this order: a button of the latest card, a step's name, a command, a decision on a request, or
 * whatever `understanding/` reads in it.
 */
export async function understand(turn: Turn, session: Session, message: Message): Promise<BotReply> {
  // Otherwise someone who has lost the agent that they had open would be refused whatever they typed.
  if (turn.place && !(await turn.services.agents.mayOpen(turn.actor, turn.place.agentId)))
    return understand({ ...turn, place: undefined }, { ...session, isAsking: false }, message);
  if (message.files.length > 0) return takeAttachments(turn, message);
  const { place } = turn;
  const bare = bareText(message);
  const phrase = oneLine(bare).toLowerCase().replaceAll('’', "'");
  const confirmed =
    (await confirmByTyping(turn, session, message)) ?? (await chooseByTyping(turn, session, message));
  if (confirmed) return confirmed;
  const buttons = typableButtons(session, message);
  const pressed = (session.isAsking ? [oneLine(bare), ...titlesMeant(phrase)] : [oneLine(bare)])
    .map((title) => typedButton({ ...session, buttons }, title))
    .find(Boolean);
  if (pressed) {
    const done = await perform(turn, pressed.verb, pressed.args);
    const { form, to } = recordOf(pressed.args);
    return form === 'discard' ? done : keepingForm(session, done, to !== undefined);
  }

  const reply =
    (await navigateByWord(turn, session, phrase)) ??
    (await runCommand(turn, bare, session.isAsking)) ??
    (await decideByTyping(turn, session, message));
  if (reply) return keepingForm(session, reply);
  const choices = session.isAsking ? session.buttons.filter(({ label = '' }) => CHOOSING.test(label)) : [];
  const chosen = typedButton({ isAsking: false, buttons: choices }, phrase);
  const heard = await hear(turn, session, message, chosen && (() => perform(turn, chosen.verb, chosen.args)));
  if (heard) return heard;
  if (place && session.isAsking) {
    const notice = caution(
      'I did not understand that here, and changed nothing. Say what to change, such as “add a task: …”, ask me a question, or type “help”.',
    );
    const draft = await turn.services.agents.open(turn.actor, place.agentId);
    return keepingForm(session, await showStep(turn, draft, place, { notice }), true);
  }
  return {
    card: messageCard(
      `I did not understand that${place ? '' : ', and no agent is open'}. These are the nearest things that I can do.`,
      nearestActions(turn, phrase),
    ),
  };
}
