import { capitalise, oneLine } from '../../base/text.js';

const HEDGES = new RegExp(
  [
    String.raw`(?:if|when(?:ever)?|where(?:ver)?|as) (?:at all |it is |it['’]s |they are )?(?:(?<!\bas \w{1,20} as )possible|appropriate|relevant|applicable|necessary|needed|available|feasible|practical|helpful|useful)(?! to\b| for\b| in\b)`,
    String.raw`(?:if|when(?:ever)?|where(?:ver)?) (?:you can(?=[.,;]|$)|it makes sense)`,
    String.raw`(?:please )?(?:try|aim|attempt|do your best|feel free) to`,
    String.raw`it(?: is|['’]s| would be) (?:good|nice|best|helpful|a good idea) to`,
    'consider(?= (?:adding|including|citing|stating|mentioning))',
    'ideally|preferably|usually|generally|typically|normally|optionally|in most cases',
  ]
    .map((hedge) => String.raw`\b(?:${hedge})\b`)
    .join('|'),
  'gi',
);

// What stands in quotation marks is for the agent to say, and is no part of the order.
const QUOTATION = /("[^"]{0,600}"|“[^“”]{0,600}”)/;
const GAP = '\uE000';

/** The words that let a model treat a rule as optional. */
export function hedgesIn(text: string): string[] {
  return text.split(QUOTATION).flatMap((part, at) => (at % 2 === 0 ? (part.match(HEDGES) ?? []) : []));
}

export function withoutHedges(text: string): string {
  const marked = oneLine(text)
    .split(QUOTATION)
    .map((part, at) => (at % 2 === 0 ? part.replace(HEDGES, GAP) : part))
    .join('');
  const firm = marked
    .replace(
      /\uE000 (?:(includ|cit|stat)|(add|mention))ing\b/g,
      (_, cut?: string, whole?: string) => whole ?? `${cut ?? ''}e`,
    )
    .replace(/,? ?\(?\uE000\)?,?/g, ' ')
    .replace(/ {1,8}(?=[.;!](?: |$))/g, '');
  return capitalise(oneLine(firm));
}
