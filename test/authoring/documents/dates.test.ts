import assert from 'node:assert/strict';
import fc from 'fast-check';
import { dayOf, findDates, newestDate } from '../../../src/authoring/documents/dates.js';
import { awkwardText, RUNS } from '../../support/property.js';

const TODAY = dayOf(Date.UTC(2026, 11, 21));

function newest(text) {
  const date = newestDate(findDates(text), TODAY);
  return date && new Date(date.day * 86_400_000).toISOString().slice(0, 10);
}

describe('the newest date in a text', () => {
  for (const [text, expected] of [
    ['Updated 2026-03-04T10:00Z', '2026-03-04'],
    ['2026/3/4', '2026-03-04'],
    ['the 4th of March, 2026', '2026-03-04'],
    ['04-MAR-2026', '2026-03-04'],
    ['Sept. 4,\u00a02026', '2026-09-04'],
    ['4\nMarch 2026', '2026-03-04'],
    ['２０２６年３月４日', '2026-03-04'],
    ['25.03.2026', '2026-03-25'],
    ['3/25/2026', '2026-03-25'],
    ['03/11/2026', '2026-11-03'],
    ['11/03/2026', '2026-11-03'],
    ['February 2024', '2024-02-29'],
    ['1 May 2020, revised 2 June 2025, first issued 2019', '2025-06-02'],
    ['1 May 2020, valid until 1 May 2030', '2030-05-01'],
    ['1 May 2020, 2026 edition', '2026-12-31'],
    ['1 May 2020, Stand: 3. Dezember 2026', '2026-12-31'],
    ['1 May 2020, revised 1/12/26', '2026-12-31'],
    ['1 May 2020, for 2025/26', '2026-12-31'],
    ['1 May 2020, FY27', '2027-12-31'],
    ['1 May 2020, keys of 2048 bits', '2020-05-01'],
    ...[
      'call extension 2027',
      'Room 2026.',
      'costs 2026 euros',
      'PO Box 2025',
      'tel. 555 2026',
      'form HR-2026',
    ].map((rest) => [`1 May 2020; ${rest}`, '2020-05-01']),
    ...[
      'Travel policy 2026',
      'revised in 2026',
      '© 2026',
      'Q3 2026',
      '\n2026\n',
      '3 grudnia 2026',
      '2025-2026',
    ].map((rest) => [`1 May 2020; ${rest}`, '2026-12-31']),
    ['Copyright 2019', undefined],
    ['INV-2021-03-04, version 1.2.3.2021, 2021-13-45', undefined],
    ['the Act of 12 March 1996', undefined],
    ['dismay 2020', undefined],
  ])
    it(`is ${expected ?? 'unknown'} in ${JSON.stringify(text)}`, () => assert.equal(newest(text), expected));

  it('is never earlier than a date that the text holds, in any language', () => {
    const dates = fc.date({ min: new Date('2001-01-01'), max: new Date('2026-12-21'), noInvalidDate: true });
    const locales = fc.constantFrom('en-GB', 'en-US', 'de', 'fr', 'nl', 'es', 'ja', 'sv');
    const styles = fc.constantFrom('short', 'medium', 'long');
    fc.assert(
      fc.property(dates, locales, styles, awkwardText, (date, locale, dateStyle, noise) => {
        const spelt = date.toLocaleDateString(locale, { dateStyle, timeZone: 'UTC' });
        assert.ok(newest(`1 May 2000; ${noise}; ${spelt}`) >= date.toISOString().slice(0, 10), spelt);
      }),
      RUNS,
    );
  });
});
