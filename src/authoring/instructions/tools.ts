import { oneLine } from '../../base/text.js';
import type { Brief } from '../../brief/schema/brief.js';
import { inScope } from '../../brief/scope.js';
import { type BuiltIn, builtInNamed } from '../built-ins.js';
import type { Materials } from '../materials.js';
import { isExample, type Sentence, settingOf } from '../prose/sentences.js';

const IDENTIFIER = String.raw`(?:[A-Za-z][A-Za-z\d]*(?:_[A-Za-z\d]+)+|[a-z]{3,}(?:[A-Z][a-z\d]*)+|(?:Get|Create|Update|Delete|List|Send|Search|Submit|Lookup|Fetch)(?:[A-Z][a-z\d]+)+)`;
const QUOTED = String.raw`[\x60"“'](?<quoted>[A-Za-z][\w -]{1,60})(?:\(\))?[\x60"”']`;
const TITLE = String.raw`(?<title>[A-Z][\w-]*(?: [A-Z][\w-]*){0,4})`;
const VERB = String.raw`\b(?:[Uu]s(?:e|ing)|[Cc]all(?:ing)?|[Ii]nvok(?:e|ing)|[Rr]un|[Tt]rigger|with|via|through|to)`;
const NOUN = '(?:tool|action|function|connector|flow|plugin|topic|operation)';

const MENTIONS = [
  String.raw`${VERB} (?:the |your )?(?:${QUOTED}|(?<name>${IDENTIFIER})|${TITLE}) ${NOUN}\b`,
  String.raw`${VERB} (?:the )?${NOUN} (?:named |called )?(?:${QUOTED}|(?<name>${IDENTIFIER}))`,
  String.raw`\b(?:[Cc]all|[Ii]nvoke) [\x60"“]?(?<name>${IDENTIFIER})\b`,
  String.raw`\b[Uu]se [\x60"“]?(?<name>${IDENTIFIER})(?:\(\))?[\x60"”]? (?:to|for(?= \w+ (?:questions|requests))|when|whenever|if|first)\b`,
  String.raw`\b[Tt]he \x60?(?<name>${IDENTIFIER})\x60? (?:tool|action|connector|flow|plugin)\b`,
  // A composed line, which is the author's own once a built agent is imported.
  String.raw`^Use (?<name>.{1,100}?) when the request calls for this\b`,
].map((source) => new RegExp(source, 'g'));

/** The user, not the agent, is to use it. */
const FOR_THE_USER =
  /\b(?:users?|them|staff|employees?|people|they|how) (?:to|can|should|must|may)\b[^,]*$|\b(?:recommend|suggest|walk|guide|point|direct)[^,]*$/i;
const NEGATED = /\b(?:never|not|don['’]t) (?:\w+ )?$/i;

/** Agents have these without an integration, and the last few are words that only look like identifiers. */
const BUILT_IN = [
  ...['WebSearch', 'GraphicArt', 'Image generator', 'CodeInterpreter', 'OneDriveAndSharePoint', 'People'],
  ...['GraphConnectors', 'TeamsMessages', 'Email', 'Meetings', 'Dataverse', 'Knowledge', 'Escalate'],
  ...['Fallback', 'Greeting', 'Goodbye', 'Start Over', 'End of Conversation', 'Conversation Start'],
  ...['camelCase', 'snake_case', 'macOS'],
];

function namedBy(mentions: RegExp[], sentence: Sentence): string[] {
  const { text } = sentence;
  // `matchAll` copies its pattern, which costs more than the search.
  const present = mentions.filter((mention) => text.search(mention) >= 0);
  if (present.length === 0 || isExample(sentence)) return [];
  // Bounded, since a long sentence can hold many mentions.
  const leadUp = (end: number): string => text.slice(Math.max(0, end - 300), end);
  return present
    .flatMap((mention) => Array.from(text.matchAll(mention)))
    .filter(({ index }) => !NEGATED.test(leadUp(index)))
    .filter(({ index }) => !FOR_THE_USER.test(leadUp(index + 3)))
    .flatMap(({ groups = {} }) => groups.quoted ?? groups.name ?? groups.title ?? []);
}

/** The names that a sentence tells the agent to use as tools. */
export function toolsNamedIn(sentence: Sentence): string[] {
  return namedBy(MENTIONS, sentence);
}

const ORDER_TO_USE =
  /\b(?:us(?:e|ing)|call(?:ing)?|invoke|run|search|consult|query|via|through) (?:the |your )?(?:(?:tool|action|flow|source) )?[`"“'*]{0,2}$/;

/** Whether a sentence tells the agent to use the tool or source of this name. */
export function ordersUseOf(sentence: Sentence, name: string): boolean {
  const [text, wanted] = [sentence.text.toLowerCase(), oneLine(name).toLowerCase()];
  const at = wanted === '' ? -1 : text.indexOf(wanted);
  if (at < 0 || isExample(sentence) || /\w/.test(text.charAt(at + wanted.length))) return false;
  const before = text.slice(Math.max(at - 200, 0), at);
  const order = ORDER_TO_USE.exec(before);
  return order !== null && !NEGATED.test(before.slice(0, order.index)) && !FOR_THE_USER.test(before);
}

const API = new RegExp(
  String.raw`\b(?:[Uu]s(?:e|ing)|[Cc]all(?:ing)?|[Qq]uery|[Ii]nvoke|via|through) (?:the |your |our )?${TITLE} (?:API|integration|MCP server)\b`,
  'g',
);
/** An agent that writes code names APIs that it never calls. */
const ABOUT_CODE = /\b(?:code|scripts?|samples?|snippets?|developers?|librar(?:y|ies)|SDK)\b/i;

/** The systems whose API a sentence tells the agent to call. */
export function apisNamedIn(sentence: Sentence): string[] {
  return ABOUT_CODE.test(`${settingOf(sentence)} ${sentence.line.text}`) ? [] : namedBy([API], sentence);
}

const SWITCH =
  /\b(?:use|using|call|run|with|via) (?:the |your )?[`"“]?(?<name>code ?interpreter|GraphicArt|image generator)\b/gi;

/** The built-in capabilities that a sentence tells the agent to use. */
export function builtInsNamedIn(sentence: Sentence): BuiltIn[] {
  return namedBy([SWITCH], sentence).flatMap((name) => builtInNamed(name) ?? []);
}

/** Every name that instructions may use. Undefined when a tool has functions that cannot be known here. */
export function knownTools(brief: Brief, { apis }: Materials): string[] | undefined {
  const idsIn = (spec = ''): string[] => apis.get(spec)?.operationIds ?? [];
  const isOpaque = inScope(brief.integrations).some(
    ({ type, operations, spec }) =>
      operations === undefined &&
      (type === 'mcp' || type === undefined || type === 'openapi') &&
      idsIn(spec).length === 0,
  );
  if (isOpaque) return undefined;
  return [
    ...brief.integrations.flatMap(({ name, operations = [], operationId, spec }) => [
      name,
      operationId,
      ...operations,
      ...idsIn(spec),
    ]),
    ...[...brief.conversations.topics, ...brief.architecture.children, ...brief.knowledge].map(
      ({ name }) => name,
    ),
    ...BUILT_IN,
  ].flatMap((name) => (name?.trim() ? [name] : []));
}

const ABOUT_TOOLS = /\b(?:tools|actions|functions|connectors|plugins|integrations)\b/i;
const OWNED = /\b(?:available|you have|you can (?:use|call)|your|access to)\b|^[#* ]*\w+\W*$/i;
const ENTRY = new RegExp(
  String.raw`^\x60?(?:(?<name>${IDENTIFIER})|[A-Z][\w -]{1,40}?)(?:\([^)]{0,80}\))?\x60?(?::| [-–—] |$)`,
);
const SAYS_WHEN = /\b(?:when|whenever|if|only|before|after|first|unless)\b/i;
const CATALOGUE_SIZE = 3;

/** The first line of each list that describes tools without saying when to use them. */
export function toolCatalogues(sentences: readonly Sentence[]): string[] {
  const lists = new Map<string, string[]>();
  const inline: string[] = [];
  for (const { text, leadIn, heading, isItem } of new Set(sentences.map(({ line }) => line))) {
    if (SAYS_WHEN.test(text)) continue;
    const [lead = '', names = ''] = text.split(': ');
    if (ABOUT_TOOLS.test(lead) && OWNED.test(lead) && names.split(/, | and /).length >= CATALOGUE_SIZE) {
      if (!/\bactions\b/i.test(lead) || new RegExp(`\\b${IDENTIFIER}`).test(names)) inline.push(text);
    }
    const title = leadIn?.text ?? heading;
    const entry = ENTRY.exec(text);
    if (!entry || !ABOUT_TOOLS.test(title) || SAYS_WHEN.test(title)) continue;
    // "Actions" also heads the steps of a workflow, so there only identifiers count.
    if (entry.groups?.name === undefined && (!isItem || !OWNED.test(title) || /\bactions\b/i.test(title)))
      continue;
    lists.set(title, [...(lists.get(title) ?? []), text]);
  }
  return [
    ...inline,
    ...[...lists.values()].flatMap((list) => (list.length >= CATALOGUE_SIZE ? list.slice(0, 1) : [])),
  ];
}
