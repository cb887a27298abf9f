import assert from 'node:assert/strict';
import fc from 'fast-check';
import { samplesOf, score } from '../../bench/requirements.js';
import { docxAsMarkdown } from '../../src/authoring/documents/docx-markdown.js';
import { pdfAsMarkdown } from '../../src/authoring/documents/pdf-markdown.js';
import { commandSchema } from '../../src/authoring/proposals/vocabulary.js';
import { atOnce } from '../../src/base/steps.js';
import { parseBrief } from '../../src/brief/parse.js';
import { readCoveringNote } from '../../src/understanding/requirements/covering-note.js';
import { readRequirements } from '../../src/understanding/requirements/read.js';
import { docx, paragraph } from '../support/office.js';
import { pdf } from '../support/pdf.js';
import { awkwardText, RUNS } from '../support/property.js';

const read = (text, agent = { name: '' }) => atOnce(readRequirements(text, parseBrief({ agent })));
const commandsIn = (text, action, agent?) =>
  read(text, agent)
    .items.map(({ command }) => command)
    .filter((command) => command.action === action);

describe('reading requirements', () => {
  for (const sample of samplesOf('tuning'))
    it(`finds what ${sample.id} asks for, and nothing that it forbids`, () => {
      assert.deepEqual(score(sample), { missed: [], wrong: [] });
    });

  it('gives each item its sentence, and lists the others', () => {
    const { items, unused } = read(
      'Hi Sam,\n\nWe need a bot that explains parking. The lifts were slow today. Call it Parker.',
    );
    assert.deepEqual(
      items.map(({ command, sentence }) => [command.action, sentence]),
      [
        ['set_name', 'Call it Parker.'],
        ['set_description', 'We need a bot that explains parking.'],
        ['add_task', 'We need a bot that explains parking.'],
      ],
    );
    assert.deepEqual(unused, [
      { sentence: 'Hi Sam,', isAside: true },
      { sentence: 'The lifts were slow today.' },
    ]);
  });

  it('suggests a name only for an agent that has none', () => {
    const text = 'We need a bot that answers questions about parental leave.';
    assert.deepEqual(read(text).items[0], {
      command: { action: 'set_name', text: 'Parental Leave Assistant' },
      sentence: text,
      isGuess: true,
    });
    assert.deepEqual(commandsIn(text, 'set_name', { name: 'Ada' }), []);
  });

  it('reads nothing from text that is about no agent, or is not in English', () => {
    for (const text of [
      'Dana should send the report to Finance. I can’t come on Friday. Please lock the door.',
      '# Desk rules\n\nIssued on 3 March. The office opens at eight.',
      'Wir brauchen einen Assistenten, der Fragen zur Urlaubsregelung beantwortet.',
    ])
      assert.deepEqual(read(text).items, [], text);
  });

  it('makes no task of what is denied, however that is put', () => {
    const frames = [
      'It must not _.',
      'The agent shall never _.',
      'It doesn’t need to _.',
      'We don’t want it to _.',
      'Under no circumstances should it _.',
      'We do not need a bot that can _.',
      'We need a bot that explains parking but does not _.',
      'The old bot used to _.',
      'Users should not be able to _.',
      'Nobody should be able to _.',
      'As a manager, I do not want the agent to _.',
      'It should not:\n- _',
      'Out of scope\n- _',
      'Tasks:\n- _ (out of scope)',
      'Tasks:\n- Never _',
      'Tasks:\n- ~~_~~',
      '## Non-goals\n### Features\n- _',
      '| Requirement | Priority |\n|--|--|\n| The agent shall _ | Won’t |',
      '| Task | In scope |\n|--|--|\n| _ | No |',
      '## Open questions\n- Should it _?',
      'It should explain parking rather than _.',
    ];
    for (const frame of frames)
      for (const act of ['approve expenses', 'book a flight', 'answer questions about payroll']) {
        const text = frame.replace('_', act);
        const tasks = commandsIn(text, 'add_task').filter(
          ({ name }) => !name.startsWith('Explain parking rather'),
        );
        assert.doesNotMatch(JSON.stringify(tasks), /expenses|flight|payroll/, text);
      }
  });

  it('gives only sound commands, whatever the text', () => {
    const piece = fc.oneof(
      awkwardText,
      fc.constantFrom(
        '\n- ',
        '\n| ',
        '\n> ',
        '\n## Tasks\n',
        'We need a bot that ',
        'It must not ',
        'Name: ',
        'Q: ',
        'explain leave',
      ),
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
        for (const { command } of read(pieces.join('')).items) commandSchema.parse(command);
      }),
      RUNS,
    );
  });
});

describe('the text that comes with a file', () => {
  for (const [text, use, purpose, rest = ''] of [
    ['Here are the requirements', 'requirements'],
    ['please build an agent from this. Call it Ada.', 'requirements', undefined, 'Call it Ada.'],
    ['Use this for bookings only', 'knowledge', 'Bookings only'],
    ['use this for visa requirements', 'knowledge', 'Visa requirements'],
    ['This is our travel policy', 'knowledge', 'Our travel policy'],
    ['This is knowledge, not requirements', 'knowledge'],
    ['Desk rules 2026', undefined, 'Desk rules 2026'],
    ['Thanks!'],
    ['here you go, call it Joiner Pal', undefined, undefined, 'call it Joiner Pal'],
    ['hi, call it Bob', undefined, undefined, 'call it Bob'],
    ['name: Joiner Pal', undefined, undefined, 'name: Joiner Pal'],
    ['call it Ada, here is the spec', 'requirements', undefined, 'call it Ada'],
    ['requirements, but name it Ada', 'requirements', undefined, 'name it Ada'],
    ['see attached - it must not discuss pay', undefined, undefined, 'it must not discuss pay'],
    ['use this for hours and never give legal advice', 'knowledge', 'Hours', 'never give legal advice'],
    ['Use this for travel, hotels and expenses', 'knowledge', 'Travel, hotels and expenses'],
    ['It must not give legal advice.', undefined, undefined, 'It must not give legal advice.'],
  ])
    it(`reads “${text}”`, () => {
      const note = readCoveringNote(text);
      assert.deepEqual(
        [note.use, note.use === 'requirements' ? undefined : note.purpose, note.rest],
        [use, purpose, rest],
      );
    });
});

describe('a document as Markdown', () => {
  it('keeps a Word file’s headings, lists, tables and withdrawals', () => {
    const item = (run) =>
      `<w:p><w:pPr><w:numPr><w:ilvl w:val="0"/><w:numId w:val="1"/></w:numPr></w:pPr>${run}</w:p>`;
    const row = (...cells) =>
      `<w:tr>${cells.map((cell) => `<w:tc>${paragraph(cell)}</w:tc>`).join('')}</w:tr>`;
    const bytes = docx([
      paragraph('Tasks', 'berschrift1'),
      item('<w:r><w:t>Explain leave</w:t></w:r><w:del><w:r><w:delText> and pay</w:delText></w:r></w:del>'),
      item('<w:r><w:rPr><w:strike/></w:rPr><w:t>Book flights</w:t></w:r>'),
      `<w:tbl>${row('Name', 'Ada')}</w:tbl>`,
    ]);
    assert.equal(docxAsMarkdown(bytes), '## Tasks\n\n- Explain leave\n- ~~Book flights~~\n\n| Name | Ada |');
  });

  it('finds a PDF’s headings, and joins its wrapped lines', async () => {
    const bytes = pdf([
      {
        heading: 'Leave Bot',
        boldHeading: 'Out of scope',
        lines: ['It must not explain how salaries', 'are set.', '- Visas'],
      },
    ]);
    assert.match(
      await pdfAsMarkdown(bytes, 1000),
      /^# Leave Bot\n+## Out of scope\n+It must not explain how salaries are set\.\n+- Visas$/,
    );
  });
});
