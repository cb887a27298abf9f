import { parseDataText } from '../../../base/data-file.js';
import { isRecord, stringsIn, valueAt } from '../../../base/path.js';
import { quote } from '../../../base/text.js';
import { fieldsOf } from '../plan/cards.js';
import { inStep, type Step, stepId } from '../walk.js';
import type { Defect } from './defect.js';

// Copilot Studio adds this output to every card: the id of the button that was pressed.
const PRESSED = 'actionSubmitId';

export function keysAt(value: unknown, ...path: string[]): string[] {
  const found = valueAt(value, path);
  return isRecord(found) ? Object.keys(found) : [];
}

function parseCard(text: string): unknown {
  try {
    return text.trimStart().startsWith('{') ? parseDataText(text, 'The card') : undefined;
  } catch {
    return undefined;
  }
}

function* promptDefects(
  { fields }: Step,
  text: string,
  card: unknown,
): Generator<[subject: string[], says: string, isDoubtful?: boolean]> {
  const bound = new Set(keysAt(fields, 'output', 'binding'));
  const typed = new Set(keysAt(fields, 'outputType', 'properties'));
  const { inputs, sent, canSubmit } = fieldsOf(card);
  const offered = new Set([...inputs, ...sent, PRESSED]);
  // A card that is a formula can only be searched for the names, and one held in a variable not at all.
  if (!card && !text.includes('AdaptiveCard')) return;
  if (card ? !canSubmit : !/Action\.(?:Submit|Execute)/.test(text))
    yield [['no button'], 'has no button that sends it. Add one.'];
  for (const name of bound) {
    if (!offered.has(name) && (card || !text.includes(name)))
      yield [
        [name, 'no input'],
        `has no input ${quote(name)}, though the step stores one. Make the two names the same.`,
      ];
    else if (!typed.has(name))
      yield [
        [name, 'no type'],
        `gives no type for its answer ${quote(name)}. Add it to the output types.`,
        true,
      ];
  }
  for (const name of inputs)
    if (!bound.has(name))
      yield [
        [name, 'nowhere'],
        `asks for ${quote(name)}, but the answer is stored nowhere. Bind it to a variable.`,
        true,
      ];
}

export function* cardDefects(steps: readonly Step[]): Generator<Defect> {
  for (const step of steps) {
    for (const [text, field] of stringsIn(step.fields)) {
      const isPrompt = step.fields.kind === 'AdaptiveCardPrompt' && field.length === 1 && field[0] === 'card';
      if (!isPrompt && (field.at(-1) !== 'cardContent' || field.includes('binding'))) continue;
      const defect = { kind: 'studio-card-mismatch', path: [...step.path, ...field] } as const;
      const lead = `has a card${inStep(step)} that`;
      const card = parseCard(text);
      if (!card && !text.startsWith('='))
        yield { ...defect, subject: [stepId(step), 'JSON'], says: `${lead} is not valid JSON. Correct it.` };
      else if (isPrompt)
        for (const [subject, says, isDoubtful] of promptDefects(step, text, card))
          yield { ...defect, subject: [stepId(step), ...subject], says: `${lead} ${says}`, isDoubtful };
    }
  }
}
