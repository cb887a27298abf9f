import assert from 'node:assert/strict';
import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { summariseDocument } from '../../src/authoring/documents/summary.js';
import { inspectDocument } from '../../src/files/documents.js';
import { folderFiles } from '../../src/files/folder-files.js';
import { soundFields } from '../support/briefs.js';
import { agentwright } from '../support/cli.js';
import { compoundFile, docx, paragraph, textBox } from '../support/office.js';
import { pdf } from '../support/pdf.js';
import { scratchFolder } from '../support/scratch.js';

describe('the documents service', () => {
  it('reads the same content once, but works out its age each time', async () => {
    const folder = scratchFolder({
      'a.pdf': pdf([{ heading: 'Desks', lines: ['Issued on 1 March 2026.'] }]),
    });
    const file = await folderFiles(folder).open('a.pdf');
    const first = await inspectDocument(file, new Date('2026-03-11'));
    const again = { ...file, name: 'b.pdf', read: () => assert.fail('read twice') };
    const second = await inspectDocument(again, new Date('2026-03-31'));
    assert.deepEqual(
      [first.newestDate.ageInDays, second.newestDate.ageInDays, second.name],
      [10, 30, 'b.pdf'],
    );
    assert.equal(summariseDocument(first), '1 page, 1 heading, newest date 1 March 2026');
  });

  it('does not read a file that is too large to inspect', async () => {
    const facts = await inspectDocument({
      name: 'a.pdf',
      size: 60 * 1024 * 1024,
      sha256: '',
      read: assert.fail,
    });
    assert.equal(summariseDocument(facts), '60 MB, not assessed. Files over 50 MB are not looked into.');
  });

  it('reports through agentwright check', () => {
    const expected = [
      ['docs\\sound.txt'],
      ['scan.pdf', 'document-no-text'],
      ['old.docx', 'document-text-in-shapes', 'document-stale'],
      ['locked.xlsx', 'document-locked'],
      ['empty.txt', 'document-empty'],
      ...['missing.pdf', '../outside.txt', 'link.txt', 'docs', 'huge.pdf'].map((file) => [
        file,
        'document-unavailable',
      ]),
    ];
    const folder = scratchFolder({
      'outside.txt': 'Not for the agent.',
      'in/brief.json': soundFields({ knowledge: expected.map(([file]) => ({ file })) }),
      'in/docs/sound.txt': 'Desks are booked a week ahead.',
      'in/scan.pdf': pdf([{ picture: 1 }]),
      'in/old.docx': docx([paragraph('Issued 1 March 2020.'), textBox('Ask reception for a pass')]),
      'in/locked.xlsx': compoundFile('EncryptedPackage'),
      'in/empty.txt': '',
      'in/huge.pdf': '',
    });
    symlinkSync(join(folder, 'outside.txt'), join(folder, 'in/link.txt'));
    truncateSync(join(folder, 'in/huge.pdf'), 513 * 1024 * 1024);
    const { status, stdout } = agentwright(['check', 'in/brief.json', '--json'], { cwd: folder });
    const findings = JSON.parse(stdout).findings.filter(({ rule }) => rule.startsWith('document'));
    const rulesAt = (at) =>
      findings.filter(({ path }) => path === `knowledge[${at}].file`).map(({ rule }) => rule);
    assert.deepEqual(
      expected.map(([file], at) => [file, ...rulesAt(at)]),
      expected,
    );
    assert.equal(status, 1);
  });
});
