import assert from 'node:assert/strict';
import fc from 'fast-check';
import { examineLink, readLink } from '../../src/authoring/links.js';
import { findLinks } from '../../src/authoring/links/message.js';
import { defaultSourceName } from '../../src/authoring/links/names.js';
import { siteScope } from '../../src/authoring/web-search/sites.js';
import { awkwardText, RUNS } from '../support/property.js';

const SP = 'https://contoso.sharepoint.com';
const MY = 'https://contoso-my.sharepoint.com';
const DOCS = `${SP}/sites/HR/Shared%20Documents`;
const CHANNEL =
  'https://teams.microsoft.com/l/channel/19%3Aabc%40thread.tacv2/Sales%20Desk?groupId=1&tenantId=2';
const CHAT = 'https://teams.cloud.microsoft/l/chat/19:abc@thread.v2/conversations';
const safeLink = (url) =>
  `https://eur01.safelinks.protection.outlook.com/?url=${encodeURIComponent(url)}&data=05`;

describe('readLink', () => {
  const READ = {
    sharepoint: [
      [DOCS, DOCS],
      [`[HR papers](${DOCS})`, DOCS],
      [`${DOCS}/Cafe\u0301`, `${DOCS}/Caf%C3%A9`],
      [`${SP}/sites/HR/Shared Documents/`, DOCS],
      [`${SP}/sites/HR/Shared%2520Documents`, DOCS],
      [` <CONTOSO.sharepoint.com/sites/HR/Shared\u00A0Documents>.\u200B`, DOCS],
      [`http://contoso.sharepoint.com./sites/HR?web=1#top`, `${SP}/sites/HR`],
      [`${DOCS}/Forms/AllItems.aspx`, DOCS],
      [`${DOCS}/Forms/By%20owner.aspx?viewid=1`, DOCS],
      [
        `${DOCS}/Forms/AllItems.aspx?id=%2Fsites%2FHR%2FShared%20Documents%2FR%26D%20%231&p=true`,
        `${DOCS}/R&D%20%231`,
      ],
      [`${DOCS}/Forms/AllItems.aspx?RootFolder=/sites/HR/Shared%20Documents/C%2B%2B&View=1`, `${DOCS}/C++`],
      [`${SP}/:f:/r/sites/HR/Shared%20Documents/Leave?csf=1&web=1&e=a`, `${DOCS}/Leave`],
      [
        `${MY}/personal/a_b/_layouts/15/onedrive.aspx?id=%2Fpersonal%2Fa%5Fb%2FDocuments%2FPlans`,
        `${MY}/personal/a_b/Documents/Plans`,
      ],
      [`${MY}/personal/a_b/_layouts/15/onedrive.aspx?view=1`, `${MY}/personal/a_b/Documents`],
      [`${MY}/my?id=%2Fpersonal%2Fa%2FDocuments%2FPlans`, `${MY}/personal/a/Documents/Plans`],
      [`${SP}/sites/HR/Lists/FAQ/AllItems.aspx`, `${SP}/sites/HR/Lists/FAQ`],
      [`${SP}/sites/HR/Lists/FAQ/DispForm.aspx?ID=5`, `${SP}/sites/HR/Lists/FAQ`],
      [`${SP}/sites/HR/SitePages/Leave.aspx`, `${SP}/sites/HR/SitePages/Leave.aspx`],
      [`${DOCS}/100% done/Café (old)`, `${DOCS}/100%25%20done/Caf%C3%A9%20(old)`],
      ['https://agency.sharepoint-mil.us/sites/A', 'https://agency.sharepoint-mil.us/sites/A'],
      ['https://contoso.sharepoint.cn/sites/A', 'https://contoso.sharepoint.cn/sites/A'],
      ['https://contoso.sharepoint.com.mcas.ms/sites/HR', `${SP}/sites/HR`],
      [safeLink(safeLink(`${DOCS}/Forms/AllItems.aspx`)), DOCS],
      [
        `https://teams.public.onecdn.static.microsoft/evergreen-assets/safelinks/2/atp-safelinks.html?url=${encodeURIComponent(DOCS)}`,
        DOCS,
      ],
      [
        `https://teams.microsoft.com/l/file/1?objectUrl=${encodeURIComponent(`${DOCS}/a.pdf`)}`,
        `${DOCS}/a.pdf`,
      ],
      ['{Global.Library}', '{Global.Library}'],
      [`${SP}/sites/{Global.Region}/Shared Documents`, `${SP}/sites/{Global.Region}/Shared%20Documents`],
    ],
    website: [
      ['learn.microsoft.com/en-us/', 'https://learn.microsoft.com/en-us'],
      ['(https://example.com/a?utm_source=x&WT.mc_id=y&v=2).', 'https://example.com/a?v=2'],
      ['https://example.com/wiki/Mars_(planet)', 'https://example.com/wiki/Mars_(planet)'],
      [
        'https://contoso.sharepoint.com.evil.example/sites/HR',
        'https://contoso.sharepoint.com.evil.example/sites/HR',
      ],
      ['https://example.com/contoso.sharepoint.com', 'https://example.com/contoso.sharepoint.com'],
      ['https://notsharepoint.com', 'https://notsharepoint.com'],
      ['https://example.com/{Global.Market}', 'https://example.com/{Global.Market}'],
    ],
    teams: [
      [`${CHANNEL}&utm_medium=a`, CHANNEL],
      [CHAT, CHAT],
    ],
  };
  for (const [type, cases] of Object.entries(READ)) {
    for (const [given, url] of cases) {
      it(`reads ${given}`, () => {
        const link = readLink(given);
        assert.deepEqual([link?.type, link?.url], [type, url]);
      });
    }
  }

  const REFUSED = {
    opaque: [
      `${SP}/:f:/s/HR/EabC?e=1`,
      `${MY}/:x:/g/personal/a/EabC`,
      `${SP}/sites/HR/_layouts/15/Doc.aspx?sourcedoc=%7B1%7D`,
      `${SP}/:w:/r/sites/HR/_layouts/15/Doc.aspx?sourcedoc=1`,
      `${MY}/my`,
    ],
    personal: ['https://1drv.ms/f/s!Abc'],
    credentials: ['https://ann:hunter2@example.com', 'https://contoso.sharepoint.com@evil.example/sites/HR'],
    damaged: [`${DOCS}/Caf%C3`, `${DOCS}/Forms/AllItems.aspx?id=/sites/HR/../Pay`, safeLink('')],
    several: ['https://a.example/x https://b.example'],
    'not-an-address': [
      '',
      'HR policies',
      'ann@example.com',
      'ftp://example.com',
      'javascript:alert(1)',
      '3.14',
    ],
    'not-a-conversation': [
      'https://teams.microsoft.com/l/chat/0/0?users=a',
      'https://teams.microsoft.com/l/message/19:a/1',
    ],
    'misplaced-variable': [
      `${SP}/sites/HR-{Global.Region}`,
      'https://{Global.Tenant}.sharepoint.com/sites/HR',
    ],
    'too-long': [`${SP}/${'a'.repeat(9000)}`],
  };
  for (const [problem, cases] of Object.entries(REFUSED)) {
    for (const given of cases)
      it(`refuses ${given.slice(0, 90)} as ${problem}`, () =>
        assert.equal(examineLink(given).problem, problem));
  }

  it('changes nothing the second time, and gives a scope that is its own scope', () => {
    const start = fc.constantFrom(
      `${SP}/`,
      `${SP}/:f:/r/`,
      `${DOCS}/Forms/AllItems.aspx?id=/`,
      'example.com/',
      `${CHAT}/`,
    );
    const piece = fc.constantFrom(
      '/',
      '%',
      '%20',
      '%25',
      '20',
      '%2F',
      '.',
      ')',
      '?',
      '&',
      '/Forms/a.aspx',
      '/{Global.A}',
      '/_layouts/onedrive.aspx',
    );
    const tail = fc.array(fc.oneof(piece, piece, awkwardText), { maxLength: 6 });
    let read = 0;
    fc.assert(
      fc.property(start, tail, (head, pieces) => {
        const link = readLink(head + pieces.join(''));
        if (!link) return;
        read++;
        assert.deepEqual(readLink(link.url), { type: link.type, url: link.url });
        if (link.type === 'sharepoint') assert.doesNotMatch(link.url, /%2520| /);
        if (link.type === 'website')
          assert.equal(siteScope(readLink(siteScope(link.url)).url), siteScope(link.url));
      }),
      { ...RUNS, numRuns: 2000 },
    );
    assert.ok(read > 1000);
  });
});

describe('findLinks', () => {
  for (const [text, urls] of [
    [`use ${DOCS}, and (www.example.com/a). Also <${DOCS}/>!`, [DOCS, 'https://www.example.com/a']],
    [
      'https://a.example/x,https://b.example/y?a=1&amp;b=2',
      ['https://a.example/x', 'https://b.example/y?a=1&b=2'],
    ],
    [`${SP}/sites/HR/Shared Documents/Annual leave/2026 please`, [`${DOCS}/Annual%20leave/2026`]],
    [`add ${SP}/sites/HR/Shared Documents please`, [DOCS]],
    ...[
      ['Leave Policies', 'Leave%20Policies'],
      ['Leave policies', 'Leave%20policies'],
      ['Leave Policies 2026 please', 'Leave%20Policies%202026'],
      ['Leave and Absence. Thanks', 'Leave%20and%20Absence'],
      ['Health and Safety/Fire Drills', 'Health%20and%20Safety/Fire%20Drills'],
      ['Leave for questions on parental leave', 'Leave'],
      ['Leave has the current rules', 'Leave'],
      ['Leave Thanks', 'Leave'],
      ['Plan (final) v2.docx', 'Plan%20(final)%20v2.docx'],
      ['Forms for staff/Leave', 'Forms%20for%20staff/Leave'],
      ['Leave for the pay/bonus questions', 'Leave'],
    ].map(([typed, path]) => [`${SP}/sites/HR/Shared Documents/${typed}`, [`${DOCS}/${path}`]]),
    [`${SP}/sites/HR Leave Policies`, [`${SP}/sites/HR`]],
    [`${SP}/sites/HR and the pay/bonus pages`, [`${SP}/sites/HR`]],
    [`"${SP}/sites/HR/Pay rules" too`, [`${SP}/sites/HR/Pay%20rules`]],
    ['[the docs](https://example.com/docs) or gov.uk', ['https://example.com/docs', 'https://gov.uk']],
    ['Mail ann@example.com about policy.pdf, e.g. v1.2 and/or Node.js', []],
  ]) {
    it(`reads ${text}`, () => {
      const { links, refused } = findLinks(text);
      assert.deepEqual([links.map(({ url }) => url), refused], [urls, []]);
    });
  }

  it('takes the address from the HTML, and the title as its name', () => {
    const html = `<p>use <a title="x" href="${DOCS}/Forms/AllItems.aspx?a=1&amp;id=%2Fsites%2FHR%2FPay"><b>Pay &amp; example.com</b></a></p>`;
    const { links } = findLinks('use Pay & example.com', html);
    assert.deepEqual(
      links.map(({ url, name }) => [url, name]),
      [[`${SP}/sites/HR/Pay`, 'Pay & example.com']],
    );
  });

  it('keeps the whole of a typed address that Teams linked up to a space', () => {
    const cut = `${SP}/sites/HR/Shared`;
    const { links } = findLinks(`${cut} Documents`, `<a href="${cut}">${cut}</a> Documents`);
    assert.deepEqual(links, [{ type: 'sharepoint', url: DOCS, name: 'HR documents' }]);
  });

  it('reads fifty links, and says that it left the rest', () => {
    const { links, refused } = findLinks(
      Array.from({ length: 60 }, (_, n) => `https://s${n}.example`).join(' '),
    );
    assert.deepEqual([links.length, refused.map(({ problem }) => problem)], [50, ['too-many']]);
  });

  it('says why a link cannot be used, without repeating a password', () => {
    const found = findLinks(
      `${SP}/:f:/s/HR/Eab https://ann:hunter2@example.com/a ${safeLink('https://ann:hunter2@example.com')}`,
    );
    assert.deepEqual(
      found.refused.map(({ problem }) => problem),
      ['opaque', 'credentials', 'credentials'],
    );
    assert.match(found.refused[0].reason, /address bar/);
    assert.doesNotMatch(JSON.stringify(found), /hunter2/);
  });
});

describe('defaultSourceName', () => {
  for (const [url, name] of [
    [`${SP}/sites/IT/KnowledgeBase`, 'IT Knowledge Base'],
    [`${DOCS}/HR_Handbook.pdf`, 'HR Handbook'],
    [`${SP}/teams/Sales`, 'Sales'],
    [`${MY}/personal/a_b/Documents/Plans`, 'OneDrive Plans'],
    [SP, 'contoso.sharepoint.com'],
    ['https://www.microsoft.com/en-us/licensing', 'microsoft.com/licensing'],
    [CHANNEL, 'Sales Desk channel'],
    ['{Global.PolicyLibrary}', 'Policy Library'],
  ])
    it(`calls ${url} ${name}`, () => assert.equal(defaultSourceName(readLink(url)), name));
});
