import { stringsIn } from '../../../base/path.js';
import { quote, someOf } from '../../../base/text.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import { fieldsOf } from '../plan/cards.js';
import { inStep, keysAt, type Step, stepId } from '../walk.js';
import type { Defect } from './defect.js';
import { cardOf, jsonCard, PRESSED } from './formulas/cards.js';
import type { Part } from './formulas/part.js';

const MOST_COMPARED = 50;

type CardDefect = Omit<Defect, 'kind' | 'path'> & { subject: string[] };

/** Whether a variable is read although only this output of the card can fill it. */
function isMissed(part: Part, name = ''): boolean {
  const isRead = !name.startsWith('Topic.') || part.read.has(name);
  return isRead && part.writesTo(name).length === 1 && !part.inputs.has(name);
}

function* promptDefects(part: Part, step: Step, text: string, json: unknown): Generator<CardDefect> {
  const bound = new Set(keysAt(step.fields, 'output', 'binding'));
  const stored = new Map(part.writesIn(step).map(({ field, name }) => [field.at(-1), name]));
  const typed = new Set(keysAt(step.fields, 'outputType', 'properties'));
  const card = json ?? cardOf(part, step);
  const { inputs, sent, canSubmit } = fieldsOf(card);
  const offered = new Set([...inputs, ...sent, PRESSED]);
  const unbound = new Set(inputs.filter((name) => !bound.has(name)));
  // A formula can make inputs and buttons that only a search finds, and a card held in a variable shows none.
  if (!json && (!card || !text.includes('AdaptiveCard'))) return;
  if (json ? !canSubmit : !/Action\.(?:Submit|Execute)/.test(text))
    yield { subject: ['no button'], says: 'has no button that sends it. Add one.' };
  for (const name of bound) {
    const isCompared = !offered.has(name) && unbound.size <= MOST_COMPARED;
    const meant = isCompared ? nearestSpelling(name.slice(0, 60), [...unbound]) : undefined;
    if (offered.has(name) || (!json && !meant && text.includes(name))) {
      const says = `gives no type for its answer ${quote(name)}. Add it to the output types.`;
      if (!typed.has(name)) yield { subject: [name, 'no type'], says, isDoubtful: true };
      continue;
    }
    // Copilot Studio keeps the binding of an input that was taken off the card, and leaves its variable empty.
    const isNeeded = isMissed(part, stored.get(name));
    const renamed = meant ?? (isNeeded && unbound.size === 1 ? [...unbound].join() : undefined);
    unbound.delete(renamed ?? '');
    const outcome = renamed
      ? `, and its input ${quote(renamed)} is stored nowhere. Make the two names the same.`
      : isNeeded
        ? ', so the variable stays empty. Add the input, or take the binding out.'
        : '. That does no harm, and the binding can go.';
    const says = `has no input ${quote(name)}, though the step stores one${outcome}`;
    yield { subject: [name, 'no input'], says, isDoubtful: !renamed, isHarmless: !renamed && !isNeeded };
  }
  if (unbound.size === 0) return;
  const says = `asks for ${someOf([...unbound].map((name) => quote(name)))}, but what users enter there is stored nowhere. Bind each input to a variable.`;
  yield { subject: [...unbound, 'nowhere'], says, isDoubtful: true };
}

export function* cardDefects(part: Part): Generator<Defect> {
  for (const step of part.steps) {
    for (const [text, field] of stringsIn(step.fields)) {
      const isPrompt = step.fields.kind === 'AdaptiveCardPrompt' && field.length === 1 && field[0] === 'card';
      if (!isPrompt && (field.at(-1) !== 'cardContent' || field.includes('binding'))) continue;
      const place = { kind: 'studio-card-mismatch', path: [...step.path, ...field] } as const;
      const lead = `has a card${inStep(step)} that`;
      const json = jsonCard(text);
      if (!json && !text.startsWith('='))
        yield { ...place, subject: [stepId(step), 'JSON'], says: `${lead} is not valid JSON. Correct it.` };
      else if (isPrompt)
        for (const { subject, says, ...weight } of promptDefects(part, step, text, json))
          yield { ...place, ...weight, subject: [stepId(step), ...subject], says: `${lead} ${says}` };
    }
  }
}
