import assert from 'node:assert/strict';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { stringify } from 'yaml';
import { UserError } from '../../src/base/errors.js';
import { truncate } from '../../src/base/text.js';
import { exportBrief } from '../../src/brief/export.js';
import { parseBrief, parseBriefFile } from '../../src/brief/parse.js';
import { targetOf } from '../../src/targets/index.js';
import { soundBrief, soundFields } from '../support/briefs.js';
import { awkwardText, RUNS } from '../support/property.js';

const read = (content) => parseBriefFile(Buffer.from(content), 'brief');

describe('reading a brief', () => {
  it('needs only a name', () => {
    assert.equal(read('agent: {name: 1.10}').agent.name, '1.10');
    assert.throws(() => read('agent:\n  description: x'), /agent\.name is missing/);
  });

  it('joins a text that is written as a list', () => {
    const { agent, instructions } = read(
      'agent: {name: A, responseFormat: [Short, Plain]}\ninstructions: [Help., Be kind.]',
    );
    assert.deepEqual([agent.responseFormat, instructions], ['Short; Plain', 'Help.\nBe kind.']);
  });

  it('gives the same brief however the file was saved', () => {
    const fields = soundFields({ instructions: 'Café’s rules:\nbe brief.\n' });
    const clean = parseBrief(fields);
    const json = JSON.stringify(fields, null, 2);
    for (const text of [json, `// notes\n${json.replace(/\n}$/, ',\n}')}`, stringify(fields)]) {
      for (const saved of [text, text.replaceAll('\n', '\r\n')]) {
        for (const encoding of ['utf8', 'utf16le', 'utf16be', 'win1252']) {
          for (const addBOM of [true, false])
            assert.deepEqual(read(iconv.encode(saved, encoding, { addBOM })), clean, encoding);
        }
      }
    }
  });

  it('reads any spelling of a choice, and names the choices for a wrong one', () => {
    for (const type of ['Multi-Agent', 'multi agent', 'MULTIAGENT'])
      assert.equal(soundBrief({ architecture: { type } }).architecture.type, 'multi-agent');
    assert.throws(
      () => soundBrief({ capabilities: [{ phase: 'soon' }] }),
      /capabilities\[0\]\.phase is “soon”, but must be mvp or future/,
    );
    assert.throws(() => soundBrief({ target: 'sk-abc123def456' }), /read: target must be/);
  });

  it('reads older briefs', () => {
    const { knowledge, integrations } = soundBrief({
      knowledge: [
        { name: 'Policies', type: 'SharePoint', scope: 'https://contoso.sharepoint.com/sites/HR' },
        { name: 'learn.microsoft.com', type: 'Public websites' },
        { name: 'notes.md', type: 'Uploaded files' },
      ],
      tools: [{ name: 'Outlook', type: 'Connector' }],
    });
    assert.deepEqual(
      knowledge.map(({ type, url }) => [type, url]),
      [
        ['sharepoint', 'https://contoso.sharepoint.com/sites/HR'],
        ['website', 'learn.microsoft.com'],
        ['file', undefined],
      ],
    );
    assert.deepEqual(
      integrations.map(({ name, type }) => [name, type]),
      [['Outlook', 'connector']],
    );
  });

  it('works out the target from what is in scope', () => {
    const topics = (phase) => ({ conversations: { topics: [{ name: 'Order', phase }] } });
    const targets = [{}, topics('mvp'), topics('future'), { ...topics('mvp'), target: 'Declarative' }].map(
      (fields) => targetOf(soundBrief(fields)).id,
    );
    assert.deepEqual(targets, ['declarative', 'studio', 'declarative', 'declarative']);
  });

  it('names the line and the cause of a fault', () => {
    const faults = [
      ['{\n"agent": {"name": "a"}\n"x": 1}', /line 3.*comma expected/],
      ['{"agent": {"name": "a",\n"name": "b"}}', /line 2: "name" is given twice/],
      ['agent:\n  name: "a\nx: 1', /line \d.*not valid YAML/],
      ['agent: {name: a}\ncapabilities: {a: 1}', /capabilities must be a list/],
      ['agent: {name: a}\nformatVersion: 2', /needs a newer Agentwright/],
      [`agent: ${'['.repeat(5000)}`, /nested more than 64/],
      [`_: ${'x'.repeat(2 * 1024 * 1024)}`, /larger than 2 MB/],
      [`a: &a [x]\nb: &b [${'*a,'.repeat(60)}]\nc: [${'*b,'.repeat(60)}]`, /alias/],
    ];
    for (const [content, says] of faults) assert.throws(() => read(content), says);
  });

  it('gives back any text and any unknown field from an export', () => {
    fc.assert(
      fc.property(awkwardText, (text) => {
        const brief = soundBrief({
          instructions: text,
          _note: text,
          own: { list: [text], none: [] },
          agent: { mood: text },
        });
        assert.deepEqual(read(exportBrief(brief)), brief);
        assert.deepEqual([brief._note, brief.own.list[0], brief.agent.mood], [text, text, text]);
      }),
      RUNS,
    );
  });

  it('answers a damaged file with a brief or a message, never a crash', () => {
    const whole = fc.constantFrom(JSON.stringify(soundFields(), null, 1), stringify(soundFields()));
    fc.assert(
      fc.property(whole, fc.nat(400), fc.nat(20), awkwardText, (text, at, cut, inserted) => {
        try {
          read(text.slice(0, at) + inserted + text.slice(at + cut));
        } catch (error) {
          assert.ok(error instanceof UserError, error);
        }
      }),
      RUNS,
    );
  });

  it('shortens text within its limit, and never splits a character', () => {
    fc.assert(
      fc.property(
        awkwardText,
        fc.integer({ min: 2, max: 20 }),
        (text, limit) => truncate(text, limit).length <= limit && truncate(text, limit).isWellFormed(),
      ),
      RUNS,
    );
  });
});
