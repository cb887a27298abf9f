import assert from 'node:assert/strict';
import fc from 'fast-check';
import { unzip } from '../../../src/base/zip.js';
import { solutionCompiler } from '../../../src/targets/studio/compiler.js';
import { filesUnder } from '../../../src/targets/studio/read-agent.js';
import { readSolution } from '../../../src/targets/studio/read-solution.js';
import { readWorkspace } from '../../../src/targets/studio/read-workspace.js';
import { verifyAgent } from '../../../src/targets/studio/verify.js';
import { only } from '../../support/briefs.js';
import { RUNS } from '../../support/property.js';
import { EVERYTHING, EVERYTHING_FILES, studioBuild } from '../../support/studio.js';

describe('verifying Copilot Studio files', () => {
  let outputs, workspace;
  before(async () => {
    ({ outputs } = await studioBuild({ ...EVERYTHING, model: 'GPT41' }, { files: EVERYTHING_FILES }));
    workspace = filesUnder(outputs, 'workspace');
  });
  const textOf = (path) => Buffer.from(workspace.get(path)).toString();
  const verifyWith = (path, content) =>
    verifyAgent(readWorkspace(new Map(workspace).set(path, Buffer.from(content))));

  it('finds nothing in a build, read either way', () => {
    assert.deepEqual(verifyAgent(readWorkspace(workspace)), []);
    assert.deepEqual(verifyAgent(only(readSolution(unzip(outputs.get('solution.zip'))))), []);
  });

  for (const [rule, severity, file, from, to] of [
    ['studio-redirect-broken', 'error', 'topics/status', '.action.Book', '.action.Gone'],
    ['studio-redirect-broken', 'warning', 'topics/status', /dialog: \w+/, 'dialog: other_Collection'],
    ['studio-connection-missing', 'error', 'actions/WorkIQUser', '.default', '.other'],
    ['studio-variable-unset', 'error', 'knowledge/Local', 'Global.Site', 'Global.Sight'],
    ['studio-node-invalid', 'error', 'topics/Search', 'kind: AdaptiveDialog', ''],
    ['studio-yaml-unreadable', 'warning', 'actions/Book', 'kind:', 'kind: ['],
    ['studio-starter-invalid', 'error', 'agent', 'title: Book a desk', 'title:'],
    ['studio-model-unlisted', 'warning', 'agent', 'GPT41', 'GPT-4.1'],
    ['studio-website-too-deep', 'error', 'knowledge/Travel', '/browse', '/a/b/c'],
    ['studio-recognizer-missing', 'error', 'settings', 'recognizer:', 'other:'],
    ['studio-size-doubtful', 'warning', 'settings', 'Office Guide', 'n'.repeat(43)],
  ]) {
    it(`gives ${rule} as ${severity} in ${file}`, () => {
      const path = `${file}.mcs.yml`;
      const finding = only(verifyWith(path, textOf(path).replace(from, to)));
      assert.deepEqual([finding.rule, finding.severity, finding.file], [rule, severity, path]);
    });
  }

  for (const stem of ['SEARCH', 'x'.repeat(80)]) {
    it(`refuses the file name ${stem.slice(0, 10)}`, () => {
      assert.equal(
        only(verifyWith(`topics/${stem}.mcs.yml`, textOf('topics/Search.mcs.yml'))).rule,
        'studio-schema-name-invalid',
      );
    });
  }

  it('reads files as Windows saves them', () => {
    const saved = [...workspace].map(([path]) => [
      path,
      Buffer.from(`\uFEFF${textOf(path).replaceAll('\n', '\r\n')}`, 'utf16le'),
    ]);
    assert.deepEqual({ ...readWorkspace(new Map(saved)), files: workspace }, readWorkspace(workspace));
  });

  it('fails a build whose two outputs differ', () => {
    const changed = Buffer.from(textOf('topics/Fallback.mcs.yml').replace('Hello', 'Goodbye'));
    assert.equal(
      only(solutionCompiler.verify(new Map(outputs).set('workspace/topics/Fallback.mcs.yml', changed))).rule,
      'studio-outputs-differ',
    );
  });

  it('names the file at fault, whatever its shape', () => {
    const keys =
      'kind id beginDialog actions conditions card output binding outputs inputs dialog intent triggerQueries source conversationStarters'.split(
        ' ',
      );
    const leaf = fc.constantFrom(
      'AdaptiveDialog',
      'AdaptiveCardPrompt',
      'GptComponentMetadata',
      'Variable',
      '=(',
      1,
      null,
    );
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 4 },
        leaf,
        fc.array(tie('value'), { maxLength: 3 }),
        fc.dictionary(fc.constantFrom(...keys), tie('value'), { maxKeys: 5 }),
      ),
    }));
    fc.assert(
      fc.property(value, (data) => {
        const findings = verifyAgent(
          readWorkspace(new Map([['topics/Odd.mcs.yml', Buffer.from(JSON.stringify(data))]])),
        );
        assert.deepEqual(
          findings.filter(
            ({ file, message }) => file !== 'topics/Odd.mcs.yml' || /undefined|\[object/.test(message),
          ),
          [],
        );
      }),
      RUNS,
    );
  });
});
