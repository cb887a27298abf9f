import { isWebSearchOn } from '../../../authoring/sources.js';
import { DEFAULT_PATTERN, onlyBlocks } from '../../../authoring/web-search/instructions.js';
import { PATTERN_GUIDES } from '../../../authoring/web-search/patterns.js';
import type { RulePart } from '../../../authoring/web-search/written-rules.js';
import { isBlank, listOf, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Brief } from '../../../brief/schema/brief.js';
import type { Problem, Rule } from '../../rule.js';
import { writtenRules } from './readings.js';

const PARTS: Record<RulePart, string> = {
  trigger: 'the kind of question that calls for it',
  order: 'a plain order to search',
  sites: 'the sites to search',
  results: 'what to do with the results',
};

function* inRules({ webSearch }: Brief): Generator<Problem> {
  for (const [index, { pattern, topic = '', sources, blocked }] of webSearch.rules.entries()) {
    const path = ['webSearch', 'rules', index];
    const name = isBlank(topic) ? `Web-search rule ${index + 1}` : `The web-search rule for ${quote(topic)}`;
    if (isBlank(topic) && !onlyBlocks({ pattern, topic, blocked })) {
      const part = pattern === 'prohibited' ? 'the topic that it forbids, so it is left out' : PARTS.trigger;
      yield {
        path: [...path, 'topic'],
        subject: 'a topic',
        message: `${name} lacks ${part}. Give it a topic.`,
      };
    }
    if (pattern !== 'prohibited' && sources.length === 0)
      yield {
        path: [...path, 'sources'],
        subject: 'the sites',
        message: `${name} lacks ${PARTS.sites}. Name at least one.`,
      };
    if (pattern === undefined) {
      yield {
        path: [...path, 'pattern'],
        subject: 'no pattern',
        message: `${name} has no pattern to say ${PARTS.results}. Until you choose one, it is built as ${quote(PATTERN_GUIDES[DEFAULT_PATTERN].title)}.`,
        fix: { title: 'Keep that pattern', edits: [set([...path, 'pattern'], DEFAULT_PATTERN)] },
      };
    }
  }
}

function* inInstructions(brief: Brief): Generator<Problem> {
  if (!isWebSearchOn(brief)) return;
  for (const { sentence, missing } of writtenRules(brief).searching) {
    if (missing.length === 0) continue;
    yield {
      path: ['instructions'],
      subject: sentence,
      message: `The web-search rule ${quote(sentence, 120)} lacks ${listOf(missing.map((part) => PARTS[part]))}. Add that beside it, or replace it with one of the ready-made patterns.`,
    };
  }
}

export const searchPartRules: Rule[] = [
  {
    id: 'search-rule-incomplete',
    severity: 'warning',
    title: 'A web-search rule lacks one of its four parts',
    why: 'A rule is followed dependably only with a trigger, a plain order, the sites, and what to do with the results.',
    *check({ brief }) {
      yield* inRules(brief);
      yield* inInstructions(brief);
    },
  },
];
