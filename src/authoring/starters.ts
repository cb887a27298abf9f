import { capitalise, nameKey, oneLine, truncate } from '../base/text.js';
import type { Starter } from '../brief/schema/agent.js';
import type { Brief } from '../brief/schema/brief.js';
import { inScope } from '../brief/scope.js';

const TITLE_LENGTH = 40;
const SUGGESTIONS = 6;

const ANSWERING = /^(?:answers?|handles?) (?:questions? (?:about|on) )?(.+?)(?: questions?)?$/i;
const EXPLAINING =
  /^(?:explain|summari[sz]e|compare|find|draft|write|list|show|recommend|check|look up|translate|review)\s/i;

const withoutEndMarks = (text: string): string => oneLine(text).replace(/(?<![.?!])[.?!]+$/, '');

/** A title made from the text, and none of those `taken`. Texts that open alike are told apart by their endings. */
export function titleForStarter(text: string, taken: readonly (string | undefined)[] = []): string {
  const keys = new Set(taken.map(nameKey));
  const whole = withoutEndMarks(text) || oneLine(text);
  const opening = capitalise(truncate(whole, TITLE_LENGTH));
  if (!keys.has(nameKey(opening))) return opening;
  const ending = whole.slice(-TITLE_LENGTH / 2).replace(/^\S*/, '');
  let title = `${capitalise(truncate(whole, TITLE_LENGTH / 2))}${ending}`;
  if (whole.length <= TITLE_LENGTH || ending === '') title = opening;
  for (let count = 2; keys.has(nameKey(title)); count++) title = `${opening} (${count})`;
  return title;
}

/** A starter for each text, under titles that differ from each other and from those of the brief. */
export function titledStarters(
  { agent }: Brief,
  items: readonly { about: string; text: string }[],
): Starter[] {
  const titles = agent.conversationStarters.map(({ title }) => title);
  return items.map(({ about, text }) => {
    const title = titleForStarter(about, titles);
    titles.push(title);
    return { title, text };
  });
}

function promptFor(task: string): string {
  const subject = ANSWERING.exec(task)?.[1];
  if (subject) return `What should I know about ${subject}?`;
  return EXPLAINING.test(task) ? `${capitalise(task)}.` : `Help me with this: ${task}.`;
}

/** A starter for each task in scope that has none yet. */
export function suggestStarters(brief: Brief): Starter[] {
  const existing = brief.agent.conversationStarters;
  const known = new Set(existing.flatMap(({ title, text }) => [nameKey(title), nameKey(text)]));
  const items = inScope(brief.capabilities)
    .map(({ name = '' }) => withoutEndMarks(name))
    .filter((about) => about !== '')
    .map((about) => ({ about, text: promptFor(about) }))
    .filter(
      ({ about, text }) =>
        !known.has(nameKey(about)) && !known.has(nameKey(text)) && known.add(nameKey(text)),
    );
  return titledStarters(brief, items.slice(0, Math.max(0, SUGGESTIONS - existing.length)));
}
