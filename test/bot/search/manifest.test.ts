import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { PLUGIN_ORDER } from '../../../src/targets/declarative/routing.js';
import { parameterOf } from '../../../src/authoring/openapi/inputs.js';
import { createRouter } from '../../../src/authoring/routing/preview.js';
import { DRAFT_COMMAND } from '../../../src/bot/teams/extension-draft.js';
import { SEARCH_COMMANDS } from '../../../src/bot/teams/extension-search.js';
import { STATES } from '../../../src/services/search/choices.js';
import { FUNCTION_ADVICE } from '../../../src/targets/declarative/brief-rules/actions/function-advice.js';
import { useWorld } from '../../support/world.js';

const manifest = JSON.parse(readFileSync('appPackage/manifest.json', 'utf8'));
const { commands } = manifest.composeExtensions[0];
const searches = commands.filter(({ type }) => type === 'query');

describe('the manifest of the message extension', () => {
  const world = useWorld();

  it('declares the commands, parameters and values that the handlers take', async () => {
    assert.deepEqual(
      Object.fromEntries(commands.map(({ id, parameters }) => [id, parameters?.map(({ name }) => name)])),
      Object.fromEntries([
        ...Object.entries(SEARCH_COMMANDS).map(([id, { filters }]) => [id, ['keywords', ...filters]]),
        [DRAFT_COMMAND, undefined],
      ]),
    );
    const user = world.person('Maker');
    for (const [at, { id: commandId, parameters }] of searches.entries()) {
      for (const { name, semanticDescription: text } of parameters.slice(1)) {
        const listed = /(?:commas|one of): ([^.]+)\./.exec(text)?.[1].split(', ') ?? [];
        if (name === 'status') assert.deepEqual(listed, Object.keys(Object.values(STATES)[at]));
        const values = [...listed, ...Array.from(text.matchAll(/ '([^']+)'/g), ([, value]) => value)];
        assert.ok(values.length > 0, `${commandId} gives no value for ${name}`);
        for (const value of values) assert.deepEqual(await user.search({ [name]: value }, { commandId }), []);
        assert.match((await user.search({ [name]: '???' }, { commandId })).line, /I do not know the/);
      }
    }
  });

  it('passes our own rules for descriptions', () => {
    for (const field of ['description', 'semanticDescription']) {
      const functions = searches.map((command) => ({
        name: command.id,
        description: command[field],
        parameters: command.parameters.map((each) =>
          parameterOf(each.name, { description: each[field] }, { type: 'string' }),
        ),
        shapes: [],
        place: {},
      }));
      const app = Object.values(manifest.description).join(' ');
      functions.push({ name: 'app', description: app, parameters: [], shapes: [], place: {} });
      assert.deepEqual(
        FUNCTION_ADVICE.flatMap((advice) => Array.from(advice.check(functions), ({ message }) => message)),
        [],
      );
    }
    for (const text of Object.values(manifest.description)) assert.match(text, /ask.*Copilot|Copilot.*ask/);
  });

  it('has sample prompts that each reach their own command first', () => {
    const route = createRouter(
      searches.map(({ id, semanticDescription, parameters }) => ({
        group: 'Agentwright',
        name: id,
        description: semanticDescription,
        parameters: parameters.map(({ name }) => name),
      })),
      { order: PLUGIN_ORDER },
    );
    for (const { id, samplePrompts } of searches) {
      assert.ok(samplePrompts.length >= 3);
      for (const { text } of samplePrompts) assert.equal(route(text).slots[0]?.candidate.name, id, text);
    }
  });
});
