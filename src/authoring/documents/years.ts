// Four digits may as well be an extension, a room or a price, so they count as a year only where the text says so.

const LANGUAGES = 'en de fr es pt it nl sv da nb fi pl cs tr ru el id'.split(' ');

const LEADS = new Set([
  ...['in', 'since', 'from', 'until', 'till', 'for', 'of', 'during', 'through', 'year', 'copyright', '©'],
  ...['updated', 'revised', 'reviewed', 'effective', 'issued', 'published', 'valid', 'stand', 'ausgabe'],
  ...['spring', 'summer', 'autumn', 'fall', 'winter', 'q1', 'q2', 'q3', 'q4', 'h1', 'h2'],
]);

/** On either side, as in `2026 edition` and `Travel policy 2026`. */
const TITLES = new Set([
  ...['edition', 'version', 'revision', 'update', 'release', 'policy', 'handbook', 'guide', 'guidelines'],
  ...['report', 'plan', 'budget', 'rates', 'calendar', 'schedule'],
]);

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}©]+/gu) ?? [];

let monthNames: Set<string> | undefined;

function isMonth(word = ''): boolean {
  monthNames ??= new Set(
    LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((month) =>
        // Some languages spell a month otherwise beside a day.
        [{ month }, { month, day: 'numeric' } as const].flatMap((options) => {
          const format = new Intl.DateTimeFormat(language, { ...options, timeZone: 'UTC' });
          return Array.from({ length: 12 }, (_, at) => format.formatToParts(Date.UTC(2001, at, 1)))
            .flat()
            .flatMap(({ type, value }) => (type === 'month' && /\p{L}/u.test(value) ? wordsOf(value) : []));
        }),
      ),
    ),
  );
  return monthNames.has(word);
}

function readsAsYear(before: string, after: string): boolean {
  const [last = '', earlier] = wordsOf(before).reverse();
  if (LEADS.has(last) || TITLES.has(last) || /^ ?[年년]/.test(after)) return true;
  const [next = ''] = /^ \p{L}/u.test(after) ? wordsOf(after) : [];
  return TITLES.has(next) || isMonth(last === 'de' ? earlier : last);
}

/** The years of `text` that stand alone on a line, and those of `prose` that the words around them mark as years. */
export function yearsIn(text: string, prose: string): number[] {
  const alone = text.split('\n').filter((line) => /^20\d\d$/.test(line.trim()));
  const marked = Array.from(prose.matchAll(/(?<!\d)20\d\d(?!\d)/g)).filter(({ index }) =>
    readsAsYear(prose.slice(Math.max(0, index - 40), index), prose.slice(index + 4, index + 24)),
  );
  return [...alone, ...marked.map(([year]) => year)].map(Number);
}
