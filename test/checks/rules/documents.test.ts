import assert from 'node:assert/strict';
import { NO_MATERIALS } from '../../../src/authoring/materials.js';
import { instructionsOf } from '../../support/briefs.js';
import { ruleTable } from '../../support/rule-table.js';

const MEGABYTE = 1024 * 1024;
const SOUND = { characters: 20_000, pages: 10, pagesEstimated: false, headings: 12, picturePages: 0 };
const path = 'knowledge[0].file';

/** A case's brief and materials, for `count` files with these facts. */
function attached({ content = {}, count = 1, brief = {}, ...changes } = {}) {
  const facts = {
    name: 'guide.pdf',
    size: 9000,
    outcome: 'read',
    content: { ...SOUND, ...content },
    ...changes,
  };
  const files = Array.from({ length: count }, (_, at) => `file-${at}`);
  return {
    brief: { knowledge: files.map((file) => ({ file })), ...brief },
    options: { materials: { ...NO_MATERIALS, documents: new Map(files.map((file) => [file, facts])) } },
  };
}

const sound = { when: 'the file is sound', ...attached() };
const studio = { target: 'studio' };

describe('document rules', () => {
  ruleTable('document-not-attached', [
    sound,
    {
      when: 'no file is named',
      brief: { knowledge: [{ name: 'Handbook', type: 'Uploaded files' }] },
      path,
      says: /“Handbook” has no file/,
    },
  ]);
  const gone = { outcome: 'unavailable', reason: 'It is gone.' };
  ruleTable('document-unavailable', [
    sound,
    { when: 'it cannot be had', ...attached(gone), path, says: /gone/ },
    {
      when: 'it is deferred',
      ...attached({ ...gone, brief: { knowledge: [{ file: 'file-0', phase: 'future' }] } }),
    },
  ]);
  ruleTable('document-empty', [
    sound,
    {
      when: 'it is empty',
      ...attached({ outcome: 'empty' }),
      path,
      fixed: (brief) => assert.deepEqual(brief.knowledge, []),
    },
  ]);
  ruleTable('document-damaged', [
    sound,
    { when: 'it is damaged', ...attached({ outcome: 'damaged' }), path },
  ]);
  const webPage = { outcome: 'mislabelled', actual: 'a web page' };
  ruleTable('document-mislabelled', [
    sound,
    {
      when: 'a PDF is a web page',
      ...attached(webPage),
      path,
      severity: 'error',
      says: /\.pdf but is really a web page/,
    },
    { when: 'a .doc is one', ...attached({ ...webPage, name: 'a.doc' }), path, severity: 'warning' },
  ]);
  ruleTable('document-locked', [
    sound,
    {
      when: 'it has a password',
      ...attached({ outcome: 'locked', by: 'password' }),
      path,
      severity: 'error',
    },
    { when: 'it has a label', ...attached({ outcome: 'locked', by: 'label' }), path, severity: 'warning' },
  ]);
  ruleTable('document-type-refused', [
    { when: 'the ending is in capitals', ...attached({ name: 'DECK.PPTX' }) },
    { when: 'Studio gets Markdown', ...attached({ name: 'a.md', brief: studio }) },
    { when: 'an upload is missing', ...attached({ ...gone, name: 'b41c' }) },
    { when: 'Copilot gets Markdown', ...attached({ name: 'a.md' }), path },
    { when: 'Studio gets a picture', ...attached({ name: 'a.png', brief: studio }), path },
  ]);
  ruleTable('document-too-large', [
    { when: 'it is at the limit', ...attached({ size: MEGABYTE }) },
    { when: 'Studio gets 100 MB', ...attached({ size: 100 * MEGABYTE, brief: studio }) },
    { when: 'it is a byte over', ...attached({ size: MEGABYTE + 1 }), path, says: /1\.1 MB.* 1 MB/ },
  ]);
  ruleTable('documents-too-many', [
    { when: 'there are 10', ...attached({ count: 10 }) },
    { when: 'Studio gets 11', ...attached({ count: 11, brief: studio }) },
    { when: 'there are 12', ...attached({ count: 12 }), path: 'knowledge[10].file', says: /12 files/ },
  ]);
  const unread = { outcome: 'not-assessed', reason: 'It took too long.' };
  ruleTable('document-not-assessed', [
    sound,
    { when: 'its type is refused anyway', ...attached({ ...unread, name: 'a.png' }) },
    { when: 'it was not read', ...attached(unread), path, says: /not assessed\. It took too long/ },
  ]);

  const having = (content) => attached({ content });
  const shapes = (characters) => ({ shapeText: { characters, sample: 'Ask HR' } });
  ruleTable('document-no-text', [
    sound,
    { when: 'its text is in shapes', ...having({ characters: 0, ...shapes(50) }) },
    { when: 'it is a scan', ...having({ characters: 0 }), path },
  ]);
  const pictures = (...numbers) => having({ picturePages: numbers.length, picturePageNumbers: numbers });
  ruleTable('document-picture-pages', [
    { when: 'only the cover is', ...pictures(1) },
    { when: 'one page is', ...pictures(4), path, severity: 'info', says: /^Page 4 of/ },
    { when: 'many are', ...pictures(2, 3, 7), path, severity: 'warning', says: /^Pages 2, 3 and 7/ },
    { when: 'a Word file has many', ...having({ picturePages: 5 }), path, says: /about 5 pages/ },
  ]);
  ruleTable('document-text-in-shapes', [
    { when: 'shapes hold no text', ...having(shapes(0)) },
    { when: 'they hold a caption', ...having(shapes(30)), path, severity: 'info' },
    { when: 'they hold much', ...having(shapes(400)), path, severity: 'warning', says: /“Ask HR”/ },
  ]);
  ruleTable('document-no-headings', [
    { when: 'it is a short notice', ...having({ headings: 0, pages: 1, characters: 800 }) },
    { when: 'it is a scan', ...having({ headings: 0, characters: 0 }) },
    { when: 'there are none', ...having({ headings: 0 }), path },
  ]);
  ruleTable('document-long', [
    { when: 'it has 50 pages', ...having({ pages: 50 }) },
    { when: 'it has 51', ...having({ pages: 51 }), path, severity: 'info' },
  ]);
  ruleTable('document-unstructured', [
    { when: '200 pages have no headings', ...having({ pages: 200, headings: 0 }) },
    { when: '300 have many', ...having({ pages: 300, headings: 60 }) },
    { when: '201 have two', ...having({ pages: 201, headings: 2 }), path, says: /only 2 headings/ },
  ]);

  const aged = (ageInDays, brief) => attached({ newestDate: { text: '1 May 2026', ageInDays }, brief });
  const fixed = (brief) => assert.match(instructionsOf(brief), /more than 90 days old/);
  ruleTable('document-stale', [
    { when: 'it has no date', ...attached() },
    { when: 'it is 90 days old', ...aged(90) },
    {
      when: 'the author flags old ones',
      ...aged(91, { instructions: 'Say so when a source is older than a year.' }),
    },
    { when: 'it is 91 days old', ...aged(91), path, says: /“1 May 2026”/, fixed },
    {
      when: 'the author wrote the instructions',
      ...aged(91, { instructions: 'Help with desks.' }),
      path,
      fixed,
    },
    {
      when: 'the author forbids it',
      ...aged(91, { instructions: 'Never say a document is outdated.' }),
      path,
      fixed,
    },
    { when: 'the instructions are full', ...aged(91, { instructions: 'Help. '.repeat(1330) }), path },
  ]);
});
