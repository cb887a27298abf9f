import assert from 'node:assert/strict';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { isTestSetFile, readTestSetFile } from '../../src/evals/files/read.js';
import { testSetCsv } from '../../src/evals/files/write.js';
import { awkwardText, RUNS } from '../support/property.js';

const read = (content, name = 'leave.csv') => readTestSetFile(Buffer.from(content), name);
const testsIn = (content) => read(content).evalSets[0].tests;
const csvOf = (tests) => testSetCsv({ evalSets: [{ methods: [], tests }] });

function workbook(sheets, strings = '') {
  const names = Object.keys(sheets);
  const parts = {
    'xl/workbook.xml': `<workbook><sheets>${names.map((name, at) => `<sheet name="${name}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${names.map((_, at) => `<Relationship Id="r${at}" Target="worksheets/s${at}.xml"/>`).join('')}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${strings}</sst>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/s${at}.xml`,
        `<worksheet><sheetData>${sheets[name]}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));
}
const inline = (...cells) =>
  `<row>${cells.map((cell) => `<c t="inlineStr"><is><t>${cell}</t></is></c>`).join('')}</row>`;

describe('a table with 50,000 empty rows at its end', () => {
  const clean = 'Question,Expected response\nWhy?,"Two\n\nlines"\n';
  for (const empty of ['\n', ',\r\n', '"",""\n', ' ,,, \n'])
    it(`reads as a clean CSV with rows of ${JSON.stringify(empty)}`, () =>
      assert.deepEqual(read(clean + empty.repeat(50_000)), read(clean)));

  it('reads as a clean workbook', () => {
    const rows = inline('Question', 'Expected response') + inline('Why?', 'So');
    const empty = `<row spans="1:9">${'<c s="1"/>'.repeat(20)}<c t="str"><f>A1</f><v></v></c></row>`;
    assert.deepEqual(read(workbook({ A: rows + empty.repeat(50_000) })), read(workbook({ A: rows })));
  });
});

describe('evals.csv', () => {
  it('has the form that the portal takes', () => {
    assert.equal(
      csvOf([{ question: 'Say "hi"', expected: 'Hi, you' }, { question: ' ' }, { question: '=1+1' }]),
      'Question,Expected response\r\n"Say ""hi""","Hi, you"\r\n"\'=1+1",""\r\n',
    );
  });

  it('is absent with no question to ask', () => assert.equal(csvOf([{ expected: 'Yes' }]), undefined));

  it('holds no formula, and reads back unchanged', () => {
    const text = fc
      .tuple(fc.constantFrom('', "'", "''=", '\t', '@', ' +', '# ', 'Question'), awkwardText)
      .map((parts) => parts.join(''));
    const tests = fc.array(
      fc.record({ question: text.filter((question) => question.trim() !== ''), expected: text }),
      { minLength: 1, maxLength: 4 },
    );
    fc.assert(
      fc.property(tests, (given) => {
        const csv = csvOf(given);
        for (const cell of parse(csv, { bom: true }).flat()) assert.doesNotMatch(cell, /^\s*[=+\-@]|^\t/);
        assert.ok(isTestSetFile(Buffer.from(csv)));
        assert.deepEqual(
          testsIn(csv).map(({ question, expected = '' }) => ({ question, expected })),
          given.map((test) => ({ ...test })),
        );
      }),
      RUNS,
    );
  });
});

describe('reading a test set', () => {
  const tests = [{ question: 'Café hours?', expected: 'Nine, daily' }, { question: 'Who?' }];
  const clean = 'Question,Expected response\nCafé hours?,"Nine, daily"\nWho?,\n';
  const forms = {
    'camel-case headings': clean.replace(/.*/, '"question","expectedResponse"'),
    'a byte-order mark and CRLF': `\uFEFF${clean.replaceAll('\n', '\r\n')}`,
    'UTF-16': iconv.encode(clean, 'utf-16le', { addBOM: true }),
    'Windows-1252': iconv.encode(clean, 'windows-1252'),
    semicolons: 'sep=;\nPrompt;Expected response\nCafé hours?;Nine, daily\nWho?',
    'tabs and an empty column': '\tQuestion\tExpected response\n\tCafé hours?\tNine, daily\n\tWho?\t',
    'a title and comments': `The 5" tests\n"# Fill in question, expectedResponse"\n\n${clean}`,
    'stray spaces, capitals and empty rows':
      ' QUESTION , expected Response \n\n Café hours? , "Nine, daily" \n,\nWho?\u00a0,\n\n',
    'a Markdown fence': `\`\`\`csv\n${clean}\`\`\`\n`,
    'swapped columns': 'Expected response,Question\n"Nine, daily",Café hours?\n,Who?',
    'a workbook': workbook(
      {
        Notes: inline('Read me'),
        Tests: `${inline('Title')}${inline('', 'Question', 'Expected response')}<row><c r="B3" t="s"><v>0</v></c><c r="C3" t="s"><v>1</v></c></row>${inline('', 'Who?')}`,
      },
      '<si><r><t>Caf&#233; </t></r><r><t>hours?</t></r><rPh><t>x</t></rPh></si><si><t>Nine, daily</t></si>',
    ),
  };
  for (const [form, content] of Object.entries(forms)) {
    it(`takes ${form}`, () => {
      assert.ok(isTestSetFile(Buffer.from(content)));
      assert.deepEqual(read(content, 'C:\\sets\\leave.csv'), {
        evalSets: [{ name: 'leave', methods: [], tests }],
        notes: [],
      });
    });
  }

  it('refuses a code page that is not Western European', () => {
    const notesOf = (question, page) => read(iconv.encode(`Question\n${question}\n`, page)).notes;
    assert.throws(() => notesOf('Где столовая?', 'win1251'), /line 2.*as UTF-8/);
    assert.throws(() => notesOf('休暇アシスタント', 'cp932'), /line 2.*as UTF-8/);
    assert.deepEqual(notesOf('Où est le “café”?', 'win1252'), []);
    assert.deepEqual(notesOf('Где столовая?', 'utf8'), []);
  });

  it('keeps commas and quotations in a list of questions', () => {
    assert.deepEqual(testsIn('Question\nHello, who are you?\n"VPN" is down'), [
      { question: 'Hello, who are you?' },
      { question: '"VPN" is down' },
    ]);
  });

  it('gives the set a method that all rows share, however the score is written', () => {
    const rows = ['70', '70%', '0.7', '7.0E+01', '７０', '"70,0"'].map(
      (score) => `Q,A,CompareMeaning,${score}`,
    );
    const [set] = read(
      ['Prompt,Expected response,Test Method Type,Passing Score', ...rows].join('\n'),
    ).evalSets;
    assert.deepEqual(set.methods, [{ type: 'compare-meaning', score: 70 }]);
    assert.deepEqual(set.tests[3], { question: 'Q', expected: 'A' });
  });

  it('takes a spreadsheet’s 1 for 100%, not for a score that anything reaches', () => {
    const scoreOf = (cell) =>
      read(`Question,Test method,Passing score\nQ,Similarity,${cell}`).evalSets[0].methods[0].score;
    assert.deepEqual(['1', '1%', '2'].map(scoreOf), [100, 1, 2]);
  });

  it('keeps methods that differ, and says what it left out', () => {
    const { evalSets, notes } = read(
      'Question,Expected response,Testing method\nA,a,Similarity\nB,b,Custom\n,c,Exact match',
    );
    assert.deepEqual(
      evalSets[0].tests.map(({ methods }) => methods?.[0].type),
      ['text-similarity', undefined, 'exact-match'],
    );
    assert.match(notes.join(' '), /“Custom” is not one.*Row 4 has no question/);
  });

  it('leaves out a last row of totals, and says so', () => {
    const table =
      'Question,Expected response,Test method,Passing score\nA,a,Similarity,70\nB,b,Similarity,70';
    for (const totals of ['Total,,,140', 'Grand total:,,,', ',,TOTALS,"1,400.5"']) {
      const { evalSets, notes } = read(`${table}\n${totals}`);
      assert.deepEqual(evalSets, read(table).evalSets);
      assert.deepEqual(notes, ['Row 4 looks like the sheet’s totals, so it was left out.']);
    }
    for (const row of ['Total,It is 12 euros', 'Total?,12', 'Total,12\nC,c'])
      assert.match(testsIn(`${table}\n${row}`)[2].question, /^Total/);
  });

  it('makes a test of each turn of a conversation', () => {
    const { evalSets, notes } = read('"conversationNumber","question","response"\n1,Hi,Hello\n1,And?,');
    assert.deepEqual(evalSets[0].methods, [{ type: 'general-quality' }]);
    assert.equal(evalSets[0].tests.length, 2);
    assert.match(notes[0], /no earlier turns/);
  });

  it('makes a set of each sheet', () => {
    const sheet = inline('Question') + inline('Why?');
    assert.deepEqual(
      read(workbook({ 'Q&amp;A': sheet, Safety: sheet })).evalSets.map(({ name }) => name),
      ['Q&A', 'Safety'],
    );
  });

  it('passes a row of results only when every method passed', () => {
    const header =
      'question,expectedResponse,actualResponse,testMethodType_1,result_1,passingScore_1,explanation_1,testMethodType_2,result_2,passingScore_2,explanation_2';
    const rows = ['Pass,50,', 'Fail,50,Seems incomplete', 'Error,50,'].map(
      (end) => `Q,E,A,GeneralQuality,Pass,,,CompareMeaning,${end}`,
    );
    assert.deepEqual(
      testsIn([header, ...rows].join('\n')).map(({ lastResult }) => lastResult),
      [
        { pass: true, answer: 'A' },
        { pass: false, answer: 'A', reason: 'Seems incomplete' },
        { answer: 'A' },
      ],
    );
  });

  const refusals: [string, string | Uint8Array, RegExp][] = [
    ['no header', 'a,b\n1,2', /“leave.csv” cannot be read.*no header row/],
    ['no rows', 'Question,Expected response\n', /no tests under it/],
    ['an open quotation', 'Question,Expected response\nA,"b\nb"\nC,"d\nE,f', /opens in row 4/],
    ['an unquoted comma', 'Question,Expected response\nHi, you,Hello', /Row 2 has more cells/],
    ['a wrong score', 'Question,Method,Passing score\nA,Similarity,high', /row 2 is “high”/],
    ['too many rows', `Question\n${'Why?\n'.repeat(5001)}`, /more than 5000 rows/],
    ['too many bytes', 'x'.repeat(3_000_000), /larger than 2 MB/],
    ['a workbook that unpacks without end', workbook({ A: ' '.repeat(9_000_000) }), /unpacks to more/],
    ['half a workbook', workbook({ A: '' }).subarray(0, 200), /damaged/],
    ['an .xls file', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0), /older or password-protected/],
  ];
  for (const [what, content, message] of refusals)
    it(`refuses ${what}`, () => assert.throws(() => read(content), { name: 'UserError', message }));

  it('does not take a brief or a package for a test set', () => {
    const others = [
      'agent:\n  name: A\ninstructions: |\n  Question,Answer\n',
      '{"a":[\n"question",\n"answer"]}',
      '',
      zipSync({ 'manifest.json': strToU8('{}') }),
    ];
    assert.deepEqual(
      others.filter((content) => isTestSetFile(Buffer.from(content))),
      [],
    );
  });
});
