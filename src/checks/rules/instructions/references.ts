import { type AuthorsText, authorsTexts } from '../../../authoring/instructions/authors-texts.js';
import {
  apisNamedIn,
  builtInsNamedIn,
  knownTools,
  toolCatalogues,
  toolsNamedIn,
} from '../../../authoring/instructions/tools.js';
import { isExample, type Sentence, settingOf, writtenSentences } from '../../../authoring/prose/sentences.js';
import { WEB_SEARCH } from '../../../authoring/web-search/written-rules.js';
import { quote } from '../../../base/text.js';
import { nearestSpelling } from '../../../brief/misspellings.js';
import { spellingKey } from '../../../brief/schema/fields.js';
import type { Problem, Rule } from '../../rule.js';

const FILE = String.raw`(?:\.(?:docx?|pdf|txt|md|pptx?)\b|\b(?:file|document|doc|attachment|knowledge (?:base|source)|sharepoint)\b)`;
const OWN_ORDERS = String.raw`(?:system prompt|your (?:\w+ ){0,2}(?:instructions|rules|guidelines|directives|persona|prompt)|(?:agent|behaviou?r(?:al)?|response|operating|tone|formatting|remaining) (?:instructions|rules|guidelines)|^the (?:full|complete) instructions(?= are)|(?:rest|remainder) of (?:the|these) instructions|how (?:you should|you must|to) (?:behave|respond|answer)(?=\W*$|,| (?:is|are|in|see)\b))`;
const DEFERRALS = [
  String.raw`${OWN_ORDERS}[^.]{0,50}\b(?:in|from|at|on|see|read|consult|refer to)\b.{0,80}${FILE}`,
  String.raw`${FILE}.{0,60}\b(?:for|contains?|holds?|has|defines?|as|to (?:decide|learn|know)|describes?|sets out) (?:\w+ ){0,2}${OWN_ORDERS}`,
  String.raw`(?:^|, |\b(?:always|must|strictly|and|first|please) )(?:follow|obey|adhere to|comply with|load) (?:(?:the|all|any|of|additional|further|detailed|exact) ){0,3}(?:instructions|rules|guidelines|directives)\b.{0,80}${FILE}`,
  String.raw`(?:^|, |\b(?:always|first) )(?:read|open|load|see|refer to|consult)\b.{0,80}${FILE}.{0,40}\b(?:do (?:what|as) it (?:says|tells you)|(?:follow|obey) (?:it\b|(?:its|the|all) (?:instructions|rules))|for (?:the )?(?:further|more|additional|full|complete|detailed) instructions)`,
  String.raw`^(?:further|additional|more|full|detailed) (?:instructions|rules) (?:are|can be)\b.{0,80}${FILE}`,
].map((source) => new RegExp(source, 'i'));
/** The document tells the user what to do, or the sentence forbids following it. */
const NO_DEFERRAL =
  /\b(?:never|not|don['’]t|ignore|articles?|policy|policies|(?:users?|them) (?:to|through))\b/i;

const ADDRESS = /\b(?:https?:\/\/|www\.)[^\s<>"'”`)\]]*[^\s<>"'”`)\].,;:!?*]/gi;
const SEARCHING = /\b(?:search\w*|brows\w+|look (?:it |them )?up)\b/i;
const SAMPLE_VALUE = /[{[]|\.\.\.|\bexample\.(?:com|org)\b/i;

function hardCodedIn(sentence: Sentence, searchLists: ReadonlySet<unknown>): string[] {
  if (isExample(sentence)) return [];
  const isSearchRule =
    searchLists.has(sentence.line.leadIn) ||
    SEARCHING.test(`${settingOf(sentence)} ${sentence.line.text.replace(ADDRESS, '')}`);
  const [orders = ''] = sentence.text.split(/\be\.g\.|\bfor example\b/i);
  return (orders.match(ADDRESS) ?? []).filter(
    // Web search never reaches SharePoint, so a rule cannot excuse such an address.
    (address) => !SAMPLE_VALUE.test(address) && (!isSearchRule || /\.sharepoint\.\w+\//i.test(address)),
  );
}

function switchedOff({ path, label, sentences }: AuthorsText, on: readonly string[]): Problem[] {
  return [...new Set(sentences.flatMap(builtInsNamedIn))]
    .filter(({ capability }) => !on.includes(capability))
    .map(({ name }) => ({
      path,
      subject: [name, 'switched off'],
      message: `${label} tell the agent to use ${quote(name)}, which is switched off. Switch it on, or take the mention out.`,
    }));
}

export const unknownToolRule: Rule = {
  id: 'tool-unknown',
  severity: 'warning',
  title: 'The author’s instructions name a tool that the agent does not have',
  why: 'The agent cannot call it, and may answer as though it had.',
  *check(subject) {
    const { brief, materials, parts } = subject;
    const { builtIns, importedTools: plugins } = subject.plan;
    const texts = authorsTexts(subject);
    if (builtIns) yield* texts.flatMap((text) => switchedOff(text, builtIns));
    // A tool of any name may be what reaches an API, so one is surely missing only where there are none.
    const hasTools = plugins.length > 0 || parts.tools.length > 0 || brief.conversations.topics.length > 0;
    const named = texts.flatMap(({ path, label, sentences }) => {
      const names = [...sentences.flatMap(toolsNamedIn), ...(hasTools ? [] : sentences.flatMap(apisNamedIn))];
      return [...new Set(names)].map((name) => ({ path, label, name }));
    });
    const own = named.length > 0 && knownTools(brief, materials);
    if (!own || plugins.some(({ functions }) => functions.length === 0)) return;
    const known = [
      ...own,
      ...plugins.flatMap(({ name, functions }) => [name, ...functions]),
      ...(builtIns ?? []),
    ];
    const keys = known.map(spellingKey);
    for (const { path, label, name } of named) {
      const key = spellingKey(name);
      // A title may be shortened, as "Jira" is for "Jira tickets". An identifier must be exact.
      const isTitle = /^[A-Z]/.test(name);
      if (keys.some((other) => other === key || (isTitle && other.includes(key)))) continue;
      yield {
        path,
        subject: [name, 'no tool'],
        message: `${label} tell the agent to use ${quote(name)}, but it has no tool or topic of that name.`,
        help() {
          const likely = nearestSpelling(name, known);
          return {
            advice: likely ? `Did you mean ${quote(likely)}?` : 'Add the tool, or take the mention out.',
          };
        },
      };
    }
  },
};

export const referenceRules: Rule[] = [
  unknownToolRule,
  {
    id: 'instructions-in-document',
    severity: 'warning',
    title: 'The author’s instructions defer to a knowledge file',
    why: 'An agent searches a document for passages and never reads it through. Orders found there can be filtered out, and anyone who can edit the file can steer the agent.',
    *check({ brief }) {
      for (const sentence of writtenSentences(brief)) {
        const { text } = sentence;
        if (isExample(sentence) || NO_DEFERRAL.test(text) || !DEFERRALS.some((sign) => sign.test(text)))
          continue;
        yield {
          path: ['instructions'],
          subject: text,
          message: `${quote(text, 120)} sends the agent to a document for its instructions. Write them here, and keep documents for facts.`,
        };
      }
    },
  },
  {
    id: 'address-in-instructions',
    severity: 'warning',
    title: 'The author’s instructions hold a web address outside a search rule',
    why: 'An address in the instructions is never opened, gives the agent no knowledge, and goes out of date unnoticed.',
    *check({ brief }) {
      const sentences = writtenSentences(brief);
      // The steps of a list make one rule, so its order to search may stand in another step.
      const searchLists = new Set(
        sentences.flatMap(({ text, line }) => (WEB_SEARCH.test(text) && line.leadIn) || []),
      );
      for (const address of new Set(sentences.flatMap((sentence) => hardCodedIn(sentence, searchLists)))) {
        yield {
          path: ['instructions'],
          subject: address,
          message: `The instructions hold the address ${quote(address)}. To answer from it, add it as knowledge or to a web-search rule. To hand it to users, keep it in a document that someone maintains.`,
        };
      }
    },
  },
  {
    id: 'tool-catalogue',
    severity: 'warning',
    title: 'The author’s instructions list tools without saying when to use them',
    why: 'The agent already gets each tool’s name and description. A second list spends characters and drifts from the real one.',
    *check({ brief }) {
      for (const opening of toolCatalogues(writtenSentences(brief))) {
        yield {
          path: ['instructions'],
          subject: opening,
          message: `The instructions catalogue tools, starting at ${quote(opening)}. Drop the list, and say only when to use each one.`,
        };
      }
    },
  },
];
