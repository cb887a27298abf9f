import { z } from 'zod';
import { stringsIn } from '../base/path.js';
import { nameKey } from '../base/text.js';
import type { AgentAnswer } from '../evals/results.js';
import { NoAnswer } from './agent-channel.js';

export const activity = z.object({
  type: z.string(),
  id: z.string().nullish(),
  name: z.string().nullish(),
  text: z.string().nullish(),
  replyToId: z.string().nullish(),
  from: z.object({ role: z.string().nullish() }).nullish(),
  attachments: z.array(z.object({ contentType: z.string(), content: z.unknown() })).nullish(),
  entities: z.array(z.unknown()).nullish(),
});
export type Activity = z.output<typeof activity>;

const SIGN_IN_CARDS = ['application/vnd.microsoft.card.signin', 'application/vnd.microsoft.card.oauth'];
/** An answer may well discuss an error code. The runtime's own message also names the conversation. */
const RUNTIME_ERROR = /\berror code: ?(\w{1,80})[^]{0,200}\bconversation id:/i;

export const isMessage = ({ type }: Activity): boolean => type === 'message';

/** Only third parties give the names, and Microsoft gives the card's words, so either will do. */
function asksToConnect(one: Activity): boolean {
  if (/^connectors\/(?:consentCard|connectionManagerCard)$/i.test(one.name ?? '')) return true;
  const onCard = wordsOf({ ...one, text: '' }).map((words) => nameKey(words.replaceAll('*', '')));
  return (
    onCard.includes('connect to continue') ||
    onCard.some((words) => /\[open connection manager\]\(/.test(words))
  );
}

/** A request to sign in or to connect is no answer, and must not be graded as one. */
export function stopAtSignIn(activities: readonly Activity[]): void {
  if (activities.some(asksToConnect))
    throw new NoAnswer(
      'sign-in',
      'The agent asked the user to allow a tool’s connection. Ask it this question yourself once, allow the connection, and run the tests again.',
    );
  if (
    activities.some(({ attachments }) =>
      attachments?.some(({ contentType }) => SIGN_IN_CARDS.includes(contentType)),
    )
  )
    throw new NoAnswer('sign-in', 'The agent asked the user to sign in.');
}

function wordsOf({ text, attachments }: Activity): string[] {
  const onCards = [...stringsIn(attachments)].filter(([, path]) =>
    ['text', 'title', 'label', 'value'].includes(String(path.at(-1))),
  );
  return [text ?? '', ...onCards.map(([words]) => words)].filter(Boolean);
}

/** One turn's messages as an answer. Partial text, which comes as `typing`, is left out. */
export function answerIn(activities: readonly Activity[]): AgentAnswer {
  stopAtSignIn(activities);
  const messages = activities.filter(isMessage);
  if (messages.length === 0) throw new NoAnswer('fault', 'The agent ended its turn without a message.');
  const text = messages.flatMap(wordsOf).join('\n\n');
  const code = RUNTIME_ERROR.exec(text)?.[1];
  if (/\b(?:GenAI|OpenAI)\w{0,40}RateLimitReached\b/.test(text))
    throw new NoAnswer('quota', 'The environment has used up its quota of generated answers for now.');
  // The content filter's message is the agent's real answer to that question.
  if (code && code !== 'ContentFiltered')
    throw new NoAnswer('fault', `The agent reported the fault ${code}.`);
  const citations = [...stringsIn(messages.map(({ entities }) => entities))]
    .filter(([, path]) => path.includes('citation') && path.slice(-2).join('.') === 'appearance.name')
    .map(([name]) => name);
  return { outcome: 'answered', text, citations: [...new Set(citations)] };
}
