// What a heading, a label or a column's title says of the words under it.

/** Under `context` only a firm statement about the agent counts, and under `ignored` nothing does. */
export type Section =
  | 'name'
  | 'purpose'
  | 'users'
  | 'tasks'
  | 'later'
  | 'excluded'
  | 'sources'
  | 'avoided'
  | 'tests'
  | 'starters'
  | 'tone'
  | 'format'
  | 'disclaimer'
  | 'rules'
  | 'context'
  | 'ignored';

const anyOf = (words: string): RegExp => new RegExp(`\\b(?:${words.trim().split(/,\s+/).join('|')})\\b`);

const DENIAL = anyOf(
  `not, never, no, cannot, \\w+n't, don'ts, wont, dont, avoid\\w*, exclu\\w+, out[- ]of[- ]scope, outside, beyond, off[- ]limits, non-?goals?, refus\\w+,
  declin\\w+, forbidden, prohibited, banned, blocked, restricted, disallowed, unsupported, stay away, steer clear, descoped, no-go, scope out, escalat\\w+, out$`,
);
const SOURCES = anyOf(
  `sources?, knowledge, links?, urls?, sites?, websites?, documents?, documentation, docs, references?, content, resources, data, grounding, materials?, information, sharepoint`,
);
const AUDIENCE = anyOf('audiences?, users?, personas?, who, user groups?');
const LATER = anyOf(
  `later, future, (?:phase|stage|release|wave) (?:[2-9]|two|three|ii), v[2-9], (?:next|second) (?:phase|release|version), nice[- ]to[- ]haves?, could[- ]haves?,
  roadmap, wish ?list, stretch, deferred, post-(?:mvp|launch), parking lot`,
);

/** The first that is found in a label decides. */
const SIGNS: [Section, RegExp][] = [
  [
    'ignored',
    anyOf(`(?:open|outstanding|unresolved) \\w+, questions (?:for|to) (?!test|try|ask)\\w+, to be (?:decided|confirmed), tb[cd], risks, alternatives, rejected, dropped,
    current (?:state|process|situation|bot|system), as-is, table of contents, (?:revision|version|change) (?:history|log), glossary`),
  ],
  ['rules', anyOf(`do'?s and don'?ts, in and out, scope and \\w+`)],
  ['context', anyOf('non-? ?functional, nfrs?, (?:technical|security|performance|hosting) requirements')],
  ['starters', anyOf('starters?(?: prompts| questions)?$, (?:suggested|opening) (?:prompts|questions)')],
  [
    'tests',
    anyOf(`faqs?, q ?(?:&|and) ?a, (?:example|sample|typical|common|test|asked|top|likely|expected|user) (?:\\w+ )?(?:questions?|prompts?|quer(?:y|ies)|utterances?),
    tests?(?: cases?)?$, test it, ^examples?$, ^questions?$, ^prompts?$, (?:people|users|staff|they|employees|customers) (?:\\w+ ){0,2}ask(?! (?:\\w+ )?(?:about|for|to)), questions (?:like|such as|include|we get)`),
  ],
  ['disclaimer', anyOf('disclaimers?')],
  [
    'name',
    anyOf(
      '^(?:(?:agent|bot|assistant|project|product|working|proposed|display) )?(?:name|title)$, ^(?:project|agent|bot|epic)$, name of the \\w+, be called, call it',
    ),
  ],
  ['tasks', anyOf('user stor(?:y|ies), user (?:needs|requirements), use[- ]cases?')],
  ['tone', anyOf('tone, voice, personality, ^persona$, style, sound, how (?:\\w+ ){2}(?:talk|speak)')],
  ['format', anyOf('format\\w*, (?:answer|response) (?:length|layout)')],
  [
    'rules',
    anyOf(`rules?, constraints?, guardrails?, guidelines, boundaries, limit(?:ation)?s, restrictions, behaviou?rs?, principles, compliance, safety, instructions,
    acceptance criteria, always, (?:every|each|all) (?:answers?|responses?)`),
  ],
  [
    'purpose',
    anyOf(
      'purpose, goals?, objectives?, aims?, overview, summary, description, vision, mission, solution, what is it for, ^about$',
    ),
  ],
  [
    'context',
    anyOf(
      '^success \\w+, ^document (?:control|owner|status|information)$, ^(?:content|data|business|product) owner$',
    ),
  ],
  ['sources', anyOf('(?:data|knowledge|content|information) (?:sources?|requirements), answers? from')],
  [
    'tasks',
    anyOf(`tasks?, capabilit(?:y|ies), features?, functions?, functionality, requirements?, scope, must[- ]haves?, should[- ]haves?, mvp, phase (?:1|one), topics, skills,
    responsibilities, jobs?, scenarios, needs, do$, does$, able to, help with, covers?, handles?, included, ^in$`),
  ],
  ['users', AUDIENCE],
  ['sources', SOURCES],
  [
    'context',
    anyOf(`background, context, introduction, problem(?: statement)?, timeline, milestones, schedule, deadline, budget, costs?, stakeholders, owner, sponsor, author, date, version,
    status, approvals?, sign-off, metrics, kpis?, next steps, actions, action items, assumptions, dependencies, notes?, appendix, requested by, attendees, contacts?, rollout, benefits`),
  ],
];

const keyOf = (label: string): string =>
  label
    .toLowerCase()
    .replaceAll('’', "'")
    .replace(/[^\p{L}\p{N}'& -]+/gu, ' ')
    .trim();

export const isDenial = (label: string): boolean =>
  DENIAL.test(keyOf(label).replace(/\bnot limited to\b|\bno particular order\b/, ''));

export function sectionOf(label: string): Section | undefined {
  const key = keyOf(label);
  const [found] = SIGNS.find(([, sign]) => sign.test(key)) ?? [];
  if (found === 'ignored' || /\bin and out\b|\bdo'?s and\b|\bscope and\b/.test(key)) return found;
  if (!isDenial(label)) return LATER.test(key) ? 'later' : found;
  if (found === 'users' || /^not (?:intended |meant )?for$/.test(key)) return 'ignored';
  return found === 'sources' ? 'avoided' : 'excluded';
}

/** Every word that a bare title may hold. With any other, such as “Parking rules”, a line is as likely an entry. */
const TITLE_WORD = new RegExp(
  `^(?:${`the a an of for to and & in out it its is be this agent bot assistant what who where when how which should must will would can could might may do does not never no
  won't shouldn't don't don'ts do's dos have haves cover use uses used ask asked people called kept key main core primary target intended end business functional non-functional
  high-level proposed example sample typical common frequently suggested conversation open questions question prompts starters test tests cases acceptance criteria faq faqs
  solution name title purpose goal goals objective objectives overview summary description background context introduction problem statement audience users user stories story personas
  scope in-scope out-of-scope non-goals exclusions excluded included off limits off-limits tasks capabilities features requirements topics knowledge data sources source links
  content information references sites avoid tone voice style format response answer rules constraints guardrails boundaries limitations restrictions disclaimer risks
  timeline assumptions dependencies success measures metrics next steps phase later future nice nice-to-have roadmap enhancements mvp stakeholders notes one two \\d`
    .split(/\s+/)
    .join('|')})$`,
);

/** Whether a line with no mark of a heading can only be one. */
export function isBareTitle(line: string): boolean {
  const words = keyOf(line).split(/ +/);
  return (
    !line.endsWith('.') &&
    words.length <= 8 &&
    words.every((word) => TITLE_WORD.test(word)) &&
    sectionOf(line) !== undefined
  );
}

/** What is listed below an exclusion or a later phase stays so, whatever its own heading, unless that says otherwise. */
export function within(outer: Section | undefined, label: string): Section | undefined {
  const own = sectionOf(label);
  if (own === undefined || outer === 'ignored') return outer;
  if (outer === 'excluded' && own === 'sources') return 'avoided';
  const isKept =
    (outer === 'excluded' || outer === 'later') && (own === 'tasks' || own === 'users' || own === 'purpose');
  if (!isKept || /\bin[- ]scope\b/i.test(label)) return own;
  return own === 'tasks' ? outer : 'ignored';
}

/** What a requirement's priority, such as “Won't” or “Phase 2”, makes of it. */
export function sectionForPriority(priority: string): Section | undefined {
  const key = keyOf(priority);
  if (/^(?:w|n)$/.test(key) || isDenial(key)) return 'excluded';
  if (/^(?:removed|withdrawn|rejected|dropped|cancell?ed|deleted|obsolete|tb[cd])\b/.test(key))
    return 'ignored';
  return LATER.test(key) || /^(?:c|could)$/.test(key) ? 'later' : undefined;
}
