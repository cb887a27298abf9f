// Prints what the held-out questions and symptoms get, to be judged for docs/reference/handbook.md. Never tune on it.
import { readFileSync } from 'node:fs';
import { lookUp } from '../src/understanding/handbook/index.js';
import { likeliestSymptom, symptomOf } from '../src/understanding/symptoms.js';

const QUESTIONS = 150;

const messages = readFileSync(new URL('../bench/messages/held-out.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const ofKind = (wanted) => messages.filter(({ kind }) => kind === wanted);

for (const { step, text } of ofKind('question').slice(0, QUESTIONS)) {
  const { answer, isSure, others } = lookUp(text, step);
  const doubt = isSure ? '' : ` (in doubt, beside ${others.map(({ id }) => id).join(', ')})`;
  console.log(`${step} | ${text} | ${answer?.id ?? 'none'}${doubt}`);
}
for (const { text } of ofKind('symptom'))
  console.log(
    `symptom | ${text} | ${likeliestSymptom(text)}${symptomOf(text) ? '' : ' (by its words alone)'}`,
  );
