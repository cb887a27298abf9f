import assert from 'node:assert/strict';
import { createRequire } from 'node:module';

const { AdaptiveCard, SerializationContext, Versions } = createRequire(import.meta.url)(
  'adaptivecards/dist/adaptivecards.js',
);

/** The most that Microsoft advises for a message, measured as UTF-16. */
const MESSAGE_BYTES = 80_000;

/** What a button holds on a phone 320 pixels wide. */
const BUTTON_CHARACTERS = 31;

export function nodesOf(node, found = []) {
  if (typeof node !== 'object' || node === null) return found;
  if (typeof node.type === 'string') found.push(node);
  for (const key of Object.keys(node)) if (key !== 'data') nodesOf(node[key], found);
  return found;
}

/** A test whose user types `${` writes it as `${typed`, which no template holds. */
const LEFT_OVER = /\$\{(?!typed|\{)/;

const DATE_FUNCTION = /\{\{(?:DATE|TIME)\(\d{4}-/;

/** Teams fills its people picker itself, in a card of any version. */
function asPlainChoiceSet({ 'choices.data': query, ...input }) {
  assert.equal(query.type, 'Data.Query');
  assert.match(query.dataset, /^graph\.microsoft\.com\/users(?:\?scope=currentContext)?$/);
  return { ...input, choices: [{ title: 'Someone', value: 'id' }] };
}

/** Charts are Teams' own, beyond the public schema, so every other client shows their fallback. */
function asPublicCard(json) {
  if (!/"(?:choices\.data"|Chart\.)/.test(json)) return JSON.parse(json);
  return JSON.parse(json, (_, node) => {
    if (node?.['choices.data']) return asPlainChoiceSet(node);
    if (typeof node?.type !== 'string' || !node.type.startsWith('Chart.')) return node;
    assert.ok(node.fallback?.type, `the ${node.type} has no element to fall back to`);
    return node.fallback;
  });
}

export function assertSoundCard(card) {
  const json = JSON.stringify(card);
  assert.equal(card.version, '1.5');
  assert.doesNotMatch(json, LEFT_OVER);
  assert.ok(
    json.length * 2 < MESSAGE_BYTES - 1000,
    `a card of ${json.length} characters is over Teams' limit`,
  );

  const context = new SerializationContext(Versions.v1_5);
  const parsed = new AdaptiveCard();
  parsed.parse(asPublicCard(json), context);
  const events = Array.from({ length: context.eventCount }, (_, index) => context.getEventAt(index));
  assert.deepEqual(
    [...events, ...parsed.validateProperties().validationEvents].map(({ message }) => message),
    [],
  );
  const nodes = nodesOf(card);
  for (const { title } of nodes.flatMap(({ actions = [] }) => actions))
    assert.ok(title.length <= BUTTON_CHARACTERS, `the button “${title}” is cut off on a phone`);
  for (const { type, text, label, choices = [] } of nodes)
    for (const shown of [text, label, ...choices.map(({ title }) => title)])
      assert.doesNotMatch(shown ?? '', DATE_FUNCTION, `a client would rewrite the text of a ${type}`);
  for (const input of nodes)
    if (input.type.startsWith('Input.')) assert.ok(input.label, `the input ${input.id} has no label`);
}
