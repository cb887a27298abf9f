import { countOf, listOf } from '../base/text.js';
import type { Brief } from './schema/brief.js';
import { deferred, inScope, type Phased } from './scope.js';

function listsOf({
  capabilities,
  integrations,
  knowledge,
  conversations,
}: Brief): [noun: string, items: Phased[]][] {
  return [
    ['task', capabilities],
    ['tool', integrations],
    ['source', knowledge],
    ['topic', conversations.topics],
  ];
}

function counts(brief: Brief, pick: (items: Phased[]) => Phased[]): string {
  return listOf(
    listsOf(brief).flatMap(([noun, items]) =>
      pick(items).length > 0 ? countOf(pick(items).length, noun) : [],
    ),
  );
}

export function hasDeferred(brief: Brief): boolean {
  return counts(brief, deferred) !== '';
}

/** Such as `To build: 3 tasks and 1 source. For later: 1 task.` */
export function describeScope(brief: Brief): string {
  return `To build: ${counts(brief, inScope) || 'nothing'}. For later: ${counts(brief, deferred) || 'nothing'}.`;
}
