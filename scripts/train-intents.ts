// Fits the weights of the intent classifier to the tuning messages. The same messages give the same weights.
import { writeFileSync } from 'node:fs';
import { corpus, situationOf } from '../bench/messages/score.js';
import { findLinks } from '../src/authoring/links/message.js';
import { softmax } from '../src/understanding/intents/classifier.js';
import { INTENTS } from '../src/understanding/intents/intent.js';
import { readByGrammar } from '../src/understanding/read.js';

const EPOCHS = 25;
const RATE = 0.12;
/** Each example hides this share of its features, so that no single word decides, nor the grammar's hint alone. */
const DROPOUT = 0.3;
const LEAST_SEEN = 2;
const LEAST_WEIGHT = 0.06;

function intentsOf({ kind, command, changes }) {
  if (kind === 'command') return [[command.replace('step:review', 'review').replace(/:.*/, '')]];
  if (!changes) return [[kind]];
  return changes.map((change) => {
    if (change.do === 'remove') return ['remove'];
    if (change.do === 'change') return [change.has?.includes('future') ? 'defer' : 'change'];
    return [change.part]
      .flat()
      .map((part) => ({ decline: 'boundary', refuse: 'boundary', searchRules: 'sources' })[part] ?? part);
  });
}

/** A message with several changes, or several right places for one, shares its weight among them. */
function targetOf(message) {
  const target = INTENTS.map(() => 0);
  const changes = intentsOf(message);
  for (const intents of changes)
    for (const intent of intents) target[INTENTS.indexOf(intent)] += 1 / changes.length / intents.length;
  return target;
}

let seed = 1;
const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;

const examples = corpus('tuning.jsonl').flatMap((message) => {
  const { doubt } = readByGrammar(message.text, findLinks(message.text), situationOf(message));
  return doubt ? [{ features: doubt.features, target: targetOf(message) }] : [];
});

const seen = new Map();
for (const feature of examples.flatMap(({ features }) => features))
  seen.set(feature, (seen.get(feature) ?? 0) + 1);
const weights = new Map(
  [...seen]
    .filter(([, count]) => count >= LEAST_SEEN)
    .map(([feature]) => [feature, new Float64Array(INTENTS.length)]),
);

for (let epoch = 0; epoch < EPOCHS; epoch++) {
  const shuffled = examples.map((example) => [random(), example]).sort(([a], [b]) => a - b);
  for (const [, { features, target }] of shuffled) {
    const rows = features.map((feature) => weights.get(feature)).filter((row) => row && random() >= DROPOUT);
    const scores = new Float64Array(INTENTS.length);
    for (const row of rows) for (let at = 0; at < row.length; at++) scores[at] += row[at];
    const odds = softmax(scores);
    const rate = RATE * (1 - epoch / EPOCHS);
    for (const row of rows) for (let at = 0; at < row.length; at++) row[at] += rate * (target[at] - odds[at]);
  }
}

const lines = [...weights].flatMap(([feature, row]) => {
  const kept = [...row].map((weight) => weight * (1 - DROPOUT));
  const pairs = kept.flatMap((weight, at) =>
    Math.abs(weight) >= LEAST_WEIGHT ? [at, Math.round(weight * 100)] : [],
  );
  return pairs.length > 0 ? [[feature, ...pairs].join(' ')] : [];
});
writeFileSync(
  new URL('../src/understanding/intents/weights.json', import.meta.url),
  `${JSON.stringify(lines.sort(), null, 2)}\n`,
);
console.log(`${examples.length} messages, ${lines.length} features`);
