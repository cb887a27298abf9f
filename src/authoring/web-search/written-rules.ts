// Finds web-search rules in instructions that an author wrote. It reads English, and errs towards silence.
import { readLink } from '../links.js';
import { addressesIn } from '../links/message.js';
import { isExample, type Sentence, sentencesOf } from '../prose/sentences.js';
import { liesWithin } from './sites.js';

export type RulePart = 'trigger' | 'order' | 'sites' | 'results';

export interface WrittenRule {
  sentence: string;
  /** It speaks of the web itself. Without that, a named site might be reached through a tool. */
  namesTheWeb: boolean;
  /** What its passage lacks. Given on the first rule of the passage only. */
  missing: RulePart[];
  topic: string | undefined;
  breadth: 'broad' | 'narrow' | 'sound';
}

export interface WrittenRules {
  searching: WrittenRule[];
  prohibitedTopics: string[];
}

/** Twice what any target takes. Longer text must be cut before its wording matters. */
const CHARACTERS_READ = 16_000;

export const WEB_SEARCH =
  /\b(?:(?:search|browse|check|consult|query|use)(?:ing)? (?:on )?(?:the )?(?:public |open )?(?:web|internet|online)\b(?! (?:app|form|part|portal|version|service|interface|meeting|shop|store|booking))|(?:use|using|run|do|perform|with|via|through) (?:an? |the |your )?(?:(?:web|internet|online) ?(?:search|browsing)|bing)\b|look(?: \w+){0,3} up (?:online|on the (?:web|internet))\b)/i;
const SEARCH_VERB = /\b(?:search|browse|look(?: \w+)? up|check|consult)\b/i;
const POINTER_VERB = /\b(?:refer to|rely on|use|see)\b/i;
const NEGATION = /\b(?:never|not|no|cannot|avoid|without|unable)\b|n['’]t\b/i;
const FORBIDDING_LIST =
  /^[#* ]*(?:(?:you )?(?:must |should )?(?:never|not|do not|don['’]ts?|avoid)|prohibited|forbidden)\b/i;
const SOMEONE_ELSE =
  /\b(?:(?:users?|them|people|customers?|employees?|staff) (?:to|can|should|may)|they|suggest|recommend|asks? (?:you )?to)\b/i;
const HEDGE = /\b(?:may|might|can|could|consider|feel free|try to)\b/i;
const TRIGGER =
  /\b(?:when(?:ever)?|if|for|about|regarding|concerning|before|unless|in case|(?:questions?|requests?) (?:on|that))\b/i;
const VAGUE_TRIGGER =
  /\b(?:if|when|where|as) (?:needed|necessary|appropriate|possible|required|helpful)\b|\bbefore (?:you )?(?:answer|respond|reply)(?:ing)?\b/gi;
const NAMED_ELSEWHERE =
  /\b(?:configured|allowed|approved|listed|specified|attached|these|those|following|your) (?:web ?)?(?:sites?|sources|domains)\b/i;
const CITING =
  /\b(?:cit(?:e|es|ing|ations?)|(?:include|provide|give|add|show|list)s? [\w ]{0,30}(?:links?|sources?|urls?))\b/i;
const RESULTS =
  /\b(?:summar|quot(?:e|ing)|report|present|compar|extract|link|state\b|include|answer (?:only )?(?:from|with|using)|base |results?\b|what you find|retriev|respond with|reply with)/i;
const DEFINED_ELSEWHERE = /\b(?:rules?|described|set out|explained) (?:below|above)\b/i;
const EVERYTHING =
  /\b(?:(?:every|any|all|each) (?:user )?(?:questions?|requests?|quer(?:y|ies)|topics?|answers?|responses?)|anything|everything)\b(?! (?:about|on|regarding|concerning|related|relating|that|involving|to do|where|which|from|not|else)\b)/i;
const DOCUMENTS_FIRST =
  /\b(?:documents?|knowledge|files?|sharepoint)\b[^.\n]{0,40}\b(?:first|no answer|not|nothing)\b|\bnot? [^.\n]{0,40}\b(?:documents?|knowledge|files?|sharepoint)\b/i;
const QUOTED_QUESTION = /\b(?:asks?|says?|types?)(?: exactly)?[:,]? ["“'‘][^"“”]{8,200}["”'’]/i;
const BY_EXAMPLE = /\b(?:such as|like|for example|e\.g|similar|or)\b/i;
const TOPIC = /\b(?:about|regarding|concerning) ([^,.:;]{3,120})/i;
const TOPIC_AFTER_FOR = /\bfor ([^.:;]{3,120})/i;
const TOPIC_END =
  /,? (?:even|unless|because|on https?|at https?|(?:always |never |do not )?(?:search|use|answer))\b.*/i;

/** Paragraphs, each with the heading or lead-in above it and the list below it. */
function passagesOf(text: string): string[] {
  const passages: string[][] = [];
  let isOpen = false;
  for (const block of text.split(/\n[ \t\r]*\n|\n(?=#)/).map((each) => each.trim())) {
    const continues = !block.startsWith('#') && (isOpen || /^(?:[-*•]|\d+[.)]) /.test(block));
    const previous = continues ? passages.at(-1) : undefined;
    if (previous) previous.push(block);
    else passages.push([block]);
    isOpen = block.endsWith(':') || /^#[^\n]*$/.test(block);
  }
  return passages.map((blocks) => blocks.join('\n'));
}

function sitesIn(text: string): string[] {
  if (!/\.[a-z]{2}/i.test(text)) return [];
  return addressesIn(text).flatMap((address) => {
    const link = readLink(address);
    return link?.type === 'website' ? link.url : [];
  });
}

/** The words of the clause that lead up to a verb. */
function leadIn(sentence: string, verbAt: number): string {
  const before = sentence.slice(Math.max(0, verbAt - 80), verbAt);
  return before.split(/[,;:—]|\b(?:then|but|instead)\b/).at(-1) ?? '';
}

function topicOf(sentence: string): string | undefined {
  return (TOPIC.exec(sentence) ?? TOPIC_AFTER_FOR.exec(sentence))?.[1]?.replace(TOPIC_END, '');
}

interface Order {
  sentence: string;
  namesTheWeb: boolean;
  mood: 'firm' | 'weak' | 'forbidding';
}

function orderIn({ text: sentence, line }: Sentence, scopes: ReadonlySet<string>): Order | undefined {
  const explicit = WEB_SEARCH.exec(sentence);
  const searches = explicit ?? SEARCH_VERB.exec(sentence);
  const verb = searches ?? POINTER_VERB.exec(sentence);
  if (!verb || DEFINED_ELSEWHERE.test(sentence)) return undefined;
  if (!explicit) {
    const sites = sitesIn(sentence.slice(verb.index));
    if (!sites.some((site) => searches !== null || liesWithin(site, scopes))) return undefined;
  }
  const lead = leadIn(sentence, verb.index);
  if (SOMEONE_ELSE.test(lead)) return undefined;
  // In "if you cannot find it search the web", the negation belongs to the condition.
  const isCondition = /\b(?:if|when)\b/i.test(lead);
  const governing = isCondition ? lead.split(' ').slice(-3).join(' ') : lead;
  const isWeak = !searches || HEDGE.test(governing);
  const isForbidden = NEGATION.test(governing) || FORBIDDING_LIST.test(line.leadIn?.text ?? line.heading);
  const mood = isForbidden ? 'forbidding' : isWeak ? 'weak' : 'firm';
  return { sentence, namesTheWeb: explicit !== null, mood };
}

function scopeOf(sentence: string, hasTrigger: boolean, documentsFirst: boolean): WrittenRule['breadth'] {
  const isAlways = /\balways\b/i.test(sentence) && !hasTrigger;
  if ((isAlways || EVERYTHING.test(sentence)) && !documentsFirst) return 'broad';
  const quoted = QUOTED_QUESTION.exec(sentence)?.[0];
  return quoted && !BY_EXAMPLE.test(sentence.replace(quoted, '')) ? 'narrow' : 'sound';
}

/** `scopes` holds the keys of the agent's sites: pointing at one of them is an attempt at a rule. */
export function findWrittenRules(instructions: string, scopes: ReadonlySet<string>): WrittenRules {
  const text = instructions.slice(0, CHARACTERS_READ);
  const found: WrittenRules = { searching: [], prohibitedTopics: [] };
  const citesAnyway = CITING.test(text);
  for (const passage of passagesOf(text)) {
    const orders = sentencesOf(passage)
      .filter((sentence) => !isExample(sentence))
      .flatMap((sentence) => orderIn(sentence, scopes) ?? []);
    if (orders.length === 0) continue;
    const has: Record<RulePart, boolean> = {
      trigger: TRIGGER.test(passage.replace(VAGUE_TRIGGER, '')),
      order: orders.some(({ mood }) => mood === 'firm'),
      sites: NAMED_ELSEWHERE.test(passage) || sitesIn(passage).length > 0,
      results: citesAnyway || RESULTS.test(passage),
    };
    let missing = (Object.keys(has) as RulePart[]).filter((part) => !has[part]);
    const documentsFirst = DOCUMENTS_FIRST.test(passage);
    for (const { sentence, namesTheWeb, mood } of orders) {
      const topic = topicOf(sentence);
      if (mood !== 'forbidding') {
        const breadth = scopeOf(sentence, has.trigger, documentsFirst);
        found.searching.push({ sentence, namesTheWeb, missing, topic, breadth });
        missing = [];
      } else if (namesTheWeb && topic) found.prohibitedTopics.push(topic);
    }
  }
  return found;
}
