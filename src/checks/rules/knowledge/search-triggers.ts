import { hasAttachedKnowledge, isWebSearchOn, searchingRules } from '../../../authoring/sources.js';
import { composeSearchRule } from '../../../authoring/web-search/instructions.js';
import { isCatchAll, isOneQuestion, prohibitionFinder } from '../../../authoring/web-search/topics.js';
import { isBlank, quote } from '../../../base/text.js';
import { set } from '../../../brief/edits.js';
import type { Rule } from '../../rule.js';
import { hasRoomFor, writtenRules } from './readings.js';

export const searchTriggerRules: Rule[] = [
  {
    id: 'search-trigger-broad',
    severity: 'warning',
    title: 'A rule sends every question to the web',
    why: 'The order to search then overrides the documents that you attached.',
    *check(subject) {
      const { brief } = subject;
      if (!isWebSearchOn(brief) || !hasAttachedKnowledge(brief)) return;
      const advice =
        'sends every question to the web, ahead of your documents. Name a subject, or put the documents first.';
      for (const [index, rule] of searchingRules(brief)) {
        const { pattern, topic = '' } = rule;
        if ((pattern !== 'single-source' && pattern !== 'competitor') || isBlank(topic)) continue;
        if (!isCatchAll(topic)) continue;
        const path = ['webSearch', 'rules', index];
        const preview = {
          before: composeSearchRule(rule),
          after: composeSearchRule({ ...rule, pattern: 'prioritised' }),
        };
        yield {
          path: [...path, 'topic'],
          message: `The rule for ${quote(topic)} ${advice}`,
          ...(hasRoomFor(preview.after.length - preview.before.length, subject) && {
            fix: { title: 'Put documents first', edits: [set([...path, 'pattern'], 'prioritised')], preview },
          }),
        };
      }
      for (const { sentence, breadth } of writtenRules(brief).searching) {
        if (breadth === 'broad')
          yield {
            path: ['instructions'],
            subject: sentence,
            message: `The instruction ${quote(sentence, 120)} ${advice}`,
          };
      }
    },
  },
  {
    id: 'search-trigger-narrow',
    severity: 'warning',
    title: 'A rule is triggered by one quoted question',
    why: 'Users word the same need in many ways, and the rule fires for only one of them.',
    *check({ brief }) {
      if (!isWebSearchOn(brief)) return;
      const advice =
        'covers a single question. Describe the kind of question instead, such as “prices and plans”.';
      for (const [index, { topic = '' }] of searchingRules(brief)) {
        if (isOneQuestion(topic))
          yield {
            path: ['webSearch', 'rules', index, 'topic'],
            message: `The rule for ${quote(topic)} ${advice}`,
          };
      }
      for (const { sentence, breadth } of writtenRules(brief).searching) {
        if (breadth === 'narrow')
          yield {
            path: ['instructions'],
            subject: sentence,
            message: `The instruction ${quote(sentence, 120)} ${advice}`,
          };
      }
    },
  },
  {
    id: 'search-topic-conflict',
    severity: 'warning',
    title: 'A topic is both prohibited and searched',
    why: 'The agent follows either rule from one answer to the next, so an internal question can reach the web.',
    *check({ brief }) {
      if (!isWebSearchOn(brief)) return;
      const written = writtenRules(brief);
      const prohibitionOf = prohibitionFinder([
        ...brief.webSearch.rules.flatMap(({ pattern, topic = '' }) =>
          pattern === 'prohibited' ? topic : [],
        ),
        ...brief.boundaries.internalOnly,
        ...written.prohibitedTopics,
      ]);
      const searched = [
        ...searchingRules(brief).map(([index, { topic }]) => ({
          topic,
          path: ['webSearch', 'rules', index, 'topic'],
        })),
        ...written.searching.map(({ topic }) => ({ topic, path: ['instructions'] })),
      ];
      for (const { topic = '', path } of searched) {
        const prohibited = prohibitionOf(topic);
        if (prohibited === undefined) continue;
        yield {
          path,
          subject: [topic, prohibited],
          message: `The agent is told to search the web for ${quote(topic)}, and never to search for ${quote(prohibited)}. Narrow one of the two, so that no question fits both.`,
        };
      }
    },
  },
];
