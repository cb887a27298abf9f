import assert from 'node:assert/strict';
import { timeMeant } from '../../../src/services/search/since.js';

describe('the time that a search counts from', () => {
  // A Wednesday in London, and already Thursday in Auckland.
  const now = Date.parse('2026-12-16T15:00Z');

  for (const [words, expected, timeZone] of [
    ['today', '2026-12-16T00:00Z'],
    ['Today', '2026-12-16T11:00Z', 'Pacific/Auckland'],
    ['today', '2026-12-15T18:30Z', 'Asia/Kolkata'],
    ['today', '2026-12-16T00:00Z', 'Nowhere/Known'],
    ['0', '2026-12-16T00:00Z'],
    ['yesterday', '2026-12-15T05:00Z', 'America/New_York'],
    ['this week', '2026-12-14T00:00Z'],
    ['this month', '2026-12-01T00:00Z'],
    ['this quarter', '2026-10-01T00:00Z'],
    ['last week', '2026-12-09T15:00Z'],
    ['last-week', '2026-12-09T15:00Z'],
    ['in the past month', '2026-11-16T15:00Z'],
    ['3', '2026-12-13T15:00Z'],
    ['3d', '2026-12-13T15:00Z'],
    ['last 3 days', '2026-12-13T15:00Z'],
    ['two weeks ago', '2026-12-02T15:00Z'],
    ['an hour ago', '2026-12-16T14:00Z'],
    ['since Monday', '2026-12-14T00:00Z'],
    ['last Wednesday', '2026-12-09T00:00Z'],
    ['2026-07-01', '2026-06-30T23:00Z', 'Europe/London'],
    ['2026-12-01T09:30:00.000Z', '2026-12-01T09:30Z', 'Asia/Tokyo'],
    ['2026-12-01T09:30-05:00', '2026-12-01T14:30Z'],
    ['2026-12-01 09:30', '2026-12-01T00:30Z', 'Asia/Tokyo'],
    ['1st December', '2026-12-01T00:00Z'],
    ['Dec 20', '2025-12-20T00:00Z'],
    ['March 3, 2025', '2025-03-03T00:00Z'],
    ['November', '2026-11-01T00:00Z'],
    ['2025', '2025-01-01T00:00Z'],
    ['2025/3', '2025-03-01T00:00Z'],
    ['dec', '2026-12-01T00:00Z'],
    ['Wednesday', '2026-12-16T00:00Z'],
    ['thurs', '2026-12-10T00:00Z'],
    ['thurs', '2026-12-16T11:00Z', 'Pacific/Auckland'],
    ['the 1st of December', '2026-12-01T00:00Z'],
    ['25/12/2025', '2025-12-25T00:00Z'],
    ['12/25/2025', '2025-12-25T00:00Z'],
    ['yesterday at 3pm', '2026-12-15T20:00Z', 'America/New_York'],
  ]) {
    it(`reads “${words}” in ${timeZone ?? 'UTC'}`, () => {
      assert.equal(new Date(timeMeant(words, now, timeZone)).toISOString(), new Date(expected).toISOString());
    });
  }

  it('guesses at nothing', () => {
    for (const words of [
      '01/02/2026',
      '2026-02-30',
      '2026-02-30T10:00Z',
      '2026-12-01T25:00Z',
      '1.2.2026',
      '2026-13-01',
      '1 dec 25',
      'dec 32',
      'march 3-5',
      'today 9:00+02:00',
      'today 5',
      'Monday morning',
      'next Monday',
      'tomorrow',
      'next week',
      '-3',
      'soon',
    ])
      assert.equal(timeMeant(words, now, undefined), undefined, words);
  });
});
