/** How much unchanged text stays on each side of a change. */
const CONTEXT = 60;
const SHOWN_WHOLE = 160;
/** Two texts are in step again at a run of this many tokens that each holds once. */
const RUN = 8;

/** Words, runs of white space, and single characters of scripts that have no spaces. */
const TOKEN = /[\p{sc=Latin}\d]{1,40}|\s{1,40}|[^]/gu;

type Span = [from: number, to: number];

function hashOf(token: string): number {
  let hash = 0;
  for (let at = 0; at < token.length; at++) hash = Math.imul(hash, 31) + token.charCodeAt(at);
  return hash;
}

/** Where each run of tokens starts, by its hash. One that comes twice has no place, since it could be matched wrongly. */
function runsIn(tokens: string[], [from, to]: Span): Map<number, number> {
  const hashes = tokens.slice(from, to).map(hashOf);
  const runs = new Map<number, number>();
  for (let at = 0; at + RUN <= hashes.length; at++) {
    let run = 0;
    for (let next = at; next < at + RUN; next++) run = (Math.imul(run, 1_000_003) + (hashes[next] ?? 0)) | 0;
    runs.set(run, runs.has(run) ? -1 : from + at);
  }
  return runs;
}

/** The stretches of two token lists that differ. After each, it takes the nearest place where they are in step. */
function differingSpans(before: string[], after: string[]): [Span, Span][] {
  function trimmed([old, oldEnd]: Span, [fresh, freshEnd]: Span): [Span, Span] {
    const most = Math.min(oldEnd - old, freshEnd - fresh);
    let [head, tail] = [0, 0];
    while (head < most && before[old + head] === after[fresh + head]) head++;
    while (head + tail < most && before[oldEnd - tail - 1] === after[freshEnd - tail - 1]) tail++;
    return [
      [old + head, oldEnd - tail],
      [fresh + head, freshEnd - tail],
    ];
  }
  const [oldSpan, freshSpan] = trimmed([0, before.length], [0, after.length]);
  const freshRuns = runsIn(after, freshSpan);
  const partners = new Int32Array(before.length).fill(-1);
  for (const [run, at] of runsIn(before, oldSpan)) {
    const partner = freshRuns.get(run) ?? -1;
    // Two runs may share a hash.
    if (at >= 0 && before[at] === after[partner]) partners[at] = partner;
  }
  const spans: [Span, Span][] = [];
  let [[old], [fresh]] = [oldSpan, freshSpan];
  while (old < oldSpan[1] || fresh < freshSpan[1]) {
    let [oldEnd, freshEnd] = [oldSpan[1], freshSpan[1]];
    for (let at = old; at < oldSpan[1] && at + fresh < oldEnd + freshEnd; at++) {
      const partner = partners[at] ?? -1;
      if (partner >= fresh && at + partner < oldEnd + freshEnd) [oldEnd, freshEnd] = [at, partner];
    }
    spans.push(trimmed([old, oldEnd], [fresh, freshEnd]));
    [old, fresh] = [oldEnd, freshEnd];
    while (old < oldSpan[1] && fresh < freshSpan[1] && before[old] === after[fresh])
      [old, fresh] = [old + 1, fresh + 1];
  }
  return spans;
}

function excerpt(tokens: string[], [from, to]: Span): string {
  let [start, end] = [from, to];
  for (let room = CONTEXT; start > 0 && room > 0;) room -= tokens[--start]?.length ?? 0;
  for (let room = CONTEXT; end < tokens.length && room > 0;) room -= tokens[end++]?.length ?? 0;
  return `${start > 0 ? '…' : ''}${tokens.slice(start, end).join('')}${end < tokens.length ? '…' : ''}`;
}

/** Each place where two texts differ, as it read before and after, with the words around it. Short texts stay whole. */
export function changedPassages(before: string, after: string): [before: string, after: string][] {
  if (before === after) return [];
  if (before === '' || after === '' || Math.max(before.length, after.length) <= SHOWN_WHOLE)
    return [[before, after]];
  const [old = [], fresh = []] = [before, after].map((text) => [...(text.match(TOKEN) ?? [])]);
  const joined: [Span, Span][] = [];
  for (const [oldSpan, freshSpan] of differingSpans(old, fresh)) {
    const last = joined.at(-1);
    // Changes that would show in each other's context are one.
    if (last && old.slice(last[0][1], oldSpan[0]).join('').length <= CONTEXT)
      [last[0][1], last[1][1]] = [oldSpan[1], freshSpan[1]];
    else joined.push([oldSpan, freshSpan]);
  }
  return joined.map(([oldSpan, freshSpan]) => [excerpt(old, oldSpan), excerpt(fresh, freshSpan)]);
}
