import assert from 'node:assert/strict';
import { stringify } from 'yaml';
import { readWorkspace } from '../../src/targets/studio/read-workspace.js';
import { verifyAgent } from '../../src/targets/studio/verify.js';
import { filesOf } from './studio.js';

type Options = Record<string, unknown> & { trigger?: object; files?: object; channels?: string[] };

export const say = (activity) => ({ kind: 'SendActivity', activity });
export const set = (name, value) => ({ kind: 'SetVariable', variable: qualified(name), value });
export const end = { kind: 'EndDialog' };
export const jump = (actionId) => ({ kind: 'GotoAction', actionId });
export const named = (id, node) => ({ ...node, id });
export const call = (topic, more = {}) => ({ kind: 'BeginDialog', dialog: `ex_desk.${topic}`, ...more });

const qualified = (name) => (name.includes('.') ? name : `Topic.${name}`);

/** `type` is that of a prebuilt entity, a list of choices or an entity. The question's id is its variable's name. */
export function ask(name, type = 'String', more = {}) {
  const items =
    Array.isArray(type) && type.map((label) => ({ id: label.replace(' ', ''), displayName: label }));
  const entity = items
    ? { kind: 'EmbeddedEntity', definition: { kind: 'ClosedListEntity', items } }
    : typeof type === 'string'
      ? `${type}PrebuiltEntity`
      : type;
  return {
    kind: 'Question',
    id: name,
    variable: `init:${qualified(name)}`,
    prompt: 'Which?',
    entity,
    ...more,
  };
}

/** Pairs of a condition and its nodes, and then perhaps the nodes for all other cases. */
export function when(...parts) {
  const conditions = parts.flatMap((part, at) =>
    at % 2 === 0 && at + 1 < parts.length ? { condition: `=${part}`, actions: [parts[at + 1]].flat() } : [],
  );
  return {
    kind: 'ConditionGroup',
    conditions,
    ...(parts.length % 2 === 1 && { elseActions: [parts.at(-1)].flat() }),
  };
}

/** A card whose outputs go to variables of their own names. */
export function card(content, types) {
  const binding = Object.fromEntries(Object.keys(types).map((name) => [name, `Topic.${name}`]));
  const text =
    typeof content === 'string'
      ? content
      : JSON.stringify({ type: 'AdaptiveCard', actions: [{ type: 'Action.Submit' }], ...content });
  return { kind: 'AdaptiveCardPrompt', card: text, output: { binding }, outputType: { properties: types } };
}

export function topic(actions, { trigger = {}, ...fields }: Options = {}) {
  let count = 0;
  const withIds = (nodes) =>
    nodes.map((node) => ({
      id: `n${++count}`,
      ...node,
      ...Object.fromEntries(
        ['actions', 'conditions', 'elseActions'].flatMap((key) =>
          node[key] ? [[key, withIds(node[key])]] : [],
        ),
      ),
    }));
  const beginDialog = { kind: 'OnRecognizedIntent', id: 'main', ...trigger, actions: withIds(actions) };
  return stringify(
    { kind: 'AdaptiveDialog', ...fields, beginDialog },
    { lineWidth: 0, aliasDuplicateObjects: false },
  );
}

/** The findings on an agent whose topic `Main` has these nodes, each with the text of its line. */
export function findingsOn(
  nodes,
  { signIn = 'Integrated', channels = ['Directline'], files = {}, ...fields }: Options = {},
) {
  const texts = {
    'agent.mcs.yml': 'kind: GptComponentMetadata\ninstructions: Help.',
    'settings.mcs.yml': stringify({
      schemaName: 'ex_desk',
      authenticationMode: signIn,
      configuration: { channels: channels.map((channelId) => ({ channelId })) },
    }),
    'topics/Main.mcs.yml': topic(nodes, fields),
    ...files,
  };
  return verifyAgent(readWorkspace(filesOf(texts))).map((finding) => ({
    ...finding,
    text: texts[finding.file].split('\n')[finding.line - 1],
  }));
}

/**
 * A row is `[expected, nodes, wrong, right, words]`. With `nodes(wrong)` the agent has exactly one finding, whose
 * message and line together match `words`; with `nodes(right)` it has none. `nodes` may give `{nodes, ...options}`.
 */
export function mistakeTable(title, rows) {
  describe(title, () => {
    for (const [expected, nodes, wrong, right, words] of rows)
      it(`finds ${JSON.stringify(wrong).slice(0, 90)} (${words.source.slice(0, 40)})`, () => {
        const [bad, good] = [wrong, right]
          .map((it) => nodes(it))
          .map((made) => findingsOn(made.nodes ?? made, made.nodes && { ...made, nodes: undefined }));
        const messages = [...bad, ...good].map(({ message }) => message).join('\n');
        assert.deepEqual(
          [bad, good].map((found) =>
            found.map(({ severity, rule }) => `${severity} ${rule.replace('studio-', '')}`),
          ),
          [[expected], []],
          messages,
        );
        assert.match(`${bad[0].message} @ ${bad[0].text.trim()}`, words);
      });
  });
}

/** A row is `[title, nodes, options]`. */
export function quietTable(title, rows) {
  describe(title, () => {
    for (const [name, nodes, options] of rows)
      it(`is quiet on ${name}`, () =>
        assert.deepEqual(
          findingsOn(nodes, options).map(({ message }) => message),
          [],
        ));
  });
}
