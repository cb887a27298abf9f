import assert from 'node:assert/strict';
import fc from 'fast-check';
import { XMLParser } from 'fast-xml-parser';
import { parse } from 'yaml';
import { resolveAgent } from '../../../src/engine/resolve.js';
import { checkBrief } from '../../../src/engine/review.js';
import { solutionCompiler } from '../../../src/targets/studio/compiler.js';
import { CARD_STYLES } from '../../../src/targets/studio/plan/card-styles.js';
import { soundBrief } from '../../support/briefs.js';
import { openZip } from '../../support/packages.js';
import { awkwardText, RUNS } from '../../support/property.js';
import { FLOW, withTopics } from '../../support/studio.js';

const BOT = 'acme_Bot';
const FEW_RUNS = { ...RUNS, numRuns: 60 };
const someText = fc
  .oneof(awkwardText, fc.constantFrom('no', '007', 'null', '&amp;lt;', '=1', '{Topic.X}'))
  .filter((text) => text.trim() !== '');
const lineOf = (text) => text.replace(/\s+/g, ' ').trim();

function compile(changes) {
  const brief = soundBrief({
    target: 'studio',
    ...changes,
    architecture: { schemaName: BOT, ...changes.architecture },
  });
  const { outputs } = solutionCompiler.compile({
    agent: resolveAgent(brief),
    version: '1.0.0',
    uploads: new Map(),
  });
  const text = (path) => Buffer.from(outputs.get(path)).toString();
  return { brief, outputs, text, read: (stem) => parse(text(`workspace/${stem}.mcs.yml`)) };
}

/** What Copilot Studio shows for a template line, which must hold no formula but a leading `=`. */
function shownAs(line) {
  const rest = line.replace(/^\{"="\}/, '=');
  assert.doesNotMatch(line, /^=/);
  assert.doesNotMatch(rest.replace(/\{\{|\}\}/g, ''), /[{}]/);
  return rest.replace(/([{}])\1/g, '$1');
}

describe('users’ text in a Copilot Studio build', () => {
  it('comes back the same from YAML and XML', () => {
    fc.assert(
      fc.property(someText, (text) => {
        const { read, outputs } = compile({
          agent: { name: text, description: text, conversationStarters: [{ title: text, text }] },
          instructions: text,
          ...withTopics({ name: 'Say', message: text }),
        });
        const line = lineOf(text);
        assert.equal(shownAs(read('agent').instructions), text);
        assert.equal(shownAs(read('topics/Say').beginDialog.actions[0].activity), text.trim());
        assert.deepEqual(read('agent').conversationStarters, [{ title: line, text: line }]);
        const xml = openZip(outputs.get('solution.zip')).text(
          `botcomponents/${BOT}.gpt.default/botcomponent.xml`,
        );
        const { name, description } = new XMLParser({ parseTagValue: false }).parse(xml).botcomponent;
        assert.deepEqual([name, description, read('settings').displayName], [line, line, line]);
      }),
      RUNS,
    );
  });

  it('stays inside its Power Fx and X++ strings', () => {
    fc.assert(
      fc.property(someText, (text) => {
        const { read, text: fileText } = compile({
          ...withTopics({ name: 'Show', variables: ['seat'], card: { style: 'status', title: text } }),
          integrations: [{ name: 'Open', type: 'client-action', menuItem: 'Item', purpose: text }],
        });
        const formula = read('topics/Show').beginDialog.actions[1].activity.attachments[0].cardContent;
        assert.equal(/text: "((?:[^"]|"")*)", wrap/.exec(formula)[1].replaceAll('""', '"'), text);
        const literal = /'Open',\n +'((?:[^'\\\n]|\\.)*)',\n +menuItem/.exec(
          fileText('client-actions/OpenChatAction.xpp'),
        )[1];
        assert.equal(literal.replace(/\\(.)/g, '$1'), lineOf(text));
      }),
      FEW_RUNS,
    );
  });

  it('raises no error in any field, in the check or in the verifier', () => {
    const style = fc.constantFrom(...CARD_STYLES.map(({ id }) => id), 'text');
    fc.assert(
      fc.property(awkwardText, someText, style, (a, b, style) => {
        const fields = [
          { name: a, prompt: b, description: b },
          { name: b, choices: [a, b], value: b },
        ];
        const card = { style, title: a, rows: [[a, b]], items: [{ title: a, text: b }] };
        const { brief, outputs } = compile({
          capabilities: [a, b],
          ...withTopics(
            ...[a, b].map((name) => ({
              name,
              description: a,
              message: b,
              triggerPhrases: [a],
              variables: fields,
              card,
              connectedIntegrations: [b],
            })),
          ),
          integrations: [
            { ...FLOW, name: b, inputs: fields, outputs: fields },
            { name: a, type: 'client-action', menuItem: 'M', inputs: [a], outputs: [b] },
          ],
          knowledge: [
            {
              name: a,
              type: 'custom-api',
              url: `https://contoso.com/?${a}`,
              results: { list: a, content: b, link: a },
            },
          ],
          globalVariables: [{ name: 'A', value: a, prompt: b }],
          boundaries: { refuse: [{ topic: a, reason: b }] },
          architecture: { children: [{ name: a, role: b, instructions: a, tools: [b] }] },
        });
        assert.deepEqual(
          checkBrief(brief).filter(
            ({ rule, severity }) => rule.startsWith('studio-') && severity === 'error',
          ),
          [],
        );
        assert.deepEqual(solutionCompiler.verify(outputs), []);
      }),
      FEW_RUNS,
    );
  });
});
