import { capitalise, oneLine, truncate } from '../base/text.js';
import { parseBrief } from '../brief/parse.js';
import type { Brief } from '../brief/schema/brief.js';

const DESCRIPTION_LENGTH = 200;
/** Short enough for every target to show whole. */
const NAME_LENGTH = 30;
const NAMED =
  /\b(?:You are|Your name is|You['’]re) (?:the )?["“*]{0,2}(\p{Lu}[\p{L}\d&-]{1,30}(?: \p{Lu}[\p{L}\d&-]{0,30}){0,3})/u;

/** Some words in any script, and none of the control characters that binary files are full of. */
export function isProse(text: string): boolean {
  const opening = text.slice(0, 4000);
  const words =
    opening.match(/(?<!\p{L})\p{L}{2,}(?=[\s.,]|$)|[\p{Script=Han}\p{Script=Thai}\p{Script=Hiragana}]/gu) ??
    [];
  return words.length >= 4 && !/[^\P{Cc}\s]/u.test(opening);
}

/** A brief around instructions copied from Copilot's own builder. The name and description are first guesses. */
export function briefFromInstructions(instructions: string): Brief {
  const opening = instructions.slice(0, 4000).normalize('NFKC');
  const line = opening.split('\n').find((it) => /\p{L}/u.test(it) && !/^\s*#|:\s*$/.test(it)) ?? opening;
  const [sentence = ''] = oneLine(line.replace(/[*[\]`]|^\s*-/g, '')).split(/(?<=[.!?]) /);
  return parseBrief({
    agent: {
      name: truncate(NAMED.exec(opening)?.[1] ?? 'Imported agent', NAME_LENGTH),
      description: truncate(capitalise(sentence.replace(/^You are /, '')), DESCRIPTION_LENGTH),
    },
    instructions,
  });
}
