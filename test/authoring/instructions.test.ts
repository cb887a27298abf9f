import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { strFromU8, unzipSync } from 'fflate';
import { KINDS } from '../../src/authoring/directives/kinds.js';
import { sentencesOf } from '../../src/authoring/prose/sentences.js';
import { composeSearchRules } from '../../src/authoring/web-search/instructions.js';
import { parseBriefFile } from '../../src/brief/parse.js';
import { instructionsOf, soundBrief, soundFields } from '../support/briefs.js';
import { agentwright } from '../support/cli.js';
import { instructionFindings } from '../support/instruction-findings.js';
import { awkwardText, RUNS } from '../support/property.js';
import { scratchFolder } from '../support/scratch.js';

const directives = Object.entries(KINDS).map(([kind, { needsText, example }]) => ({
  kind,
  ...(needsText && { text: example }),
}));
const webSearch = {
  enabled: true,
  rules: [{ pattern: 'single-source', topic: 'train times', sources: ['https://contoso.com/trains'] }],
};
const integrations = [
  ...['Desks', 'Rooms', 'Lockers'].map((name) => ({
    name,
    type: 'openapi',
    operations: [],
    purpose: `Reserve ${name}`,
  })),
  { name: 'Parking', type: 'openapi', purpose: 'Reserve a bay', phase: 'future' },
  { name: 'Catering', type: 'flow', purpose: 'Order lunch' },
];

describe('composed instructions', () => {
  it('are built as directives, the author’s text word for word, then search rules', () => {
    const fields = { directives, webSearch, instructions: ' Explain  desk booking.\r\n' };
    const cwd = scratchFolder({ 'brief.json': soundFields(fields) });
    assert.equal(agentwright(['build', 'brief.json', '--out', '.'], { cwd }).status, 0);
    const files = unzipSync(readFileSync(join(cwd, 'appPackage.zip')));
    const [block, rest] = JSON.parse(strFromU8(files['declarativeAgent.json'])).instructions.split(
      `\n\n${fields.instructions}\n\n`,
    );
    assert.equal(rest, composeSearchRules(soundBrief(fields)));
    assert.match(
      block,
      /^# Required.*\n.*mandatory.*email, report, quick answer, snippet, list, draft, narrative or one-liner:\n(- .*\n){7}Only exception.*no exception.*not a source\.\nRetrieve.*\nBefore sending.*$/,
    );
    assert.ok(block.length < 1000);
  });

  it('order retrieval only where a directive needs it and the agent can', () => {
    assert.doesNotMatch(
      instructionsOf(soundBrief({ directives: ['confidence'], webSearch: true })),
      /Retrieve/,
    );
    assert.doesNotMatch(instructionsOf(soundBrief({ directives: ['sources'] })), /Retrieve/);
  });

  it('say when to use each tool that is built, and name no other', () => {
    const text = instructionsOf(soundBrief({ target: 'declarative', integrations }));
    assert.match(
      text,
      /# Constraints[^]*# Response format[^]*# Guidance[^]*Use Rooms when .*: Reserve Rooms\.[^]*follow-up question/,
    );
    assert.doesNotMatch(text, /Parking|Catering/);
    const connected = integrations.map((tool) => ({
      ...tool,
      flowId: '44444444-4444-4444-8444-444444444444',
    }));
    const inStudio = instructionsOf(soundBrief({ target: 'studio', integrations: connected }));
    assert.deepEqual(inStudio.match(/Use \w+ when/g), ['Use Catering when']);
  });

  const examples = readdirSync('examples').filter((name) => name.endsWith('.yaml'));
  for (const brief of [
    soundBrief({ directives, webSearch, integrations }),
    ...examples.map((name) => parseBriefFile(readFileSync(join('examples', name)), name)),
  ]) {
    it(`raise no finding for ${brief.agent.name}, even when pasted back as the author’s own`, () => {
      assert.deepEqual(instructionFindings(brief), []);
      assert.deepEqual(
        instructionFindings({ ...brief, directives: [], instructions: instructionsOf(brief) }),
        [],
      );
    });
  }
});

describe('splitting instructions into sentences', () => {
  it('gives ordered passages that do not overlap', () => {
    const texts = fc.array(fc.oneof(awkwardText, fc.constantFrom('. A', '\r\n', '\n- ', 'so on', '\n```\n')));
    fc.assert(
      fc.property(texts, (parts) => {
        const text = parts.join('');
        const edges = [0, ...sentencesOf(text).flatMap(({ start, end }) => [start, end]), text.length];
        assert.deepEqual(
          edges,
          edges.toSorted((a, b) => a - b),
        );
      }),
      RUNS,
    );
  });
});

describe('instructions that were built once and imported', () => {
  const instructions = instructionsOf(soundBrief({ directives: ['confidence'], webSearch }));

  it('do not get the same directive or search rule again', () => {
    const again = soundBrief({ instructions, directives: ['confidence'], webSearch });
    assert.equal(instructionsOf(again), instructions);
  });

  it('still get a new directive first', () => {
    const text = instructionsOf(soundBrief({ instructions, directives: ['confidence', 'sources'] }));
    assert.ok(text.endsWith(instructions));
    assert.match(text.replace(instructions, ''), /^# Required.*\n.*\n- Cite the source.*\nOnly exception/);
  });
});
