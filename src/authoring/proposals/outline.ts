import type { Path } from '../../base/path.js';
import type { Brief } from '../../brief/schema/brief.js';
import { hideCredentials } from '../links.js';
import { sourceLabel } from '../sources.js';

export interface List {
  path: Path;
  items: { name: string | undefined; [detail: string]: unknown }[];
}

const list = (path: Path, items: List['items']): List => ({ path, items });

export type ListName =
  'tasks' | 'sources' | 'searchRules' | 'decline' | 'refuse' | 'internalOnly' | 'starters' | 'rules';

/** The lists that a model may edit. It knows an item by its name, never by its place. */
export function listsOf(brief: Brief): Record<ListName, List> {
  const { agent, boundaries, capabilities, directives, knowledge, webSearch } = brief;
  return {
    tasks: list(
      ['capabilities'],
      capabilities.map(({ name, description, phase }) => ({
        name,
        description,
        when: phase === 'future' ? 'later' : 'now',
      })),
    ),
    sources: list(
      ['knowledge'],
      knowledge.map((source) => ({
        name: sourceLabel(source),
        address: source.url && hideCredentials(source.url),
        purpose: source.purpose,
      })),
    ),
    searchRules: list(
      ['webSearch', 'rules'],
      webSearch.rules.map(({ topic, pattern, sources }) => ({
        name: topic,
        pattern,
        sites: sources.map(hideCredentials),
      })),
    ),
    decline: list(
      ['boundaries', 'decline'],
      boundaries.decline.map(({ topic, redirect }) => ({ name: topic, note: redirect })),
    ),
    refuse: list(
      ['boundaries', 'refuse'],
      boundaries.refuse.map(({ topic, reason }) => ({ name: topic, note: reason })),
    ),
    internalOnly: list(
      ['boundaries', 'internalOnly'],
      boundaries.internalOnly.map((name) => ({ name })),
    ),
    starters: list(
      ['agent', 'conversationStarters'],
      agent.conversationStarters.map(({ title, text }) => ({ name: title ?? text, text })),
    ),
    rules: list(
      ['directives'],
      directives.map(({ kind, text }) => ({ name: text ?? kind, kind })),
    ),
  };
}

/** All that a model is shown of an agent: the parts that it may edit. */
export function outlineOf(brief: Brief): object {
  const { name, description, primaryUsers, persona, responseFormat } = brief.agent;
  return {
    name,
    description,
    users: primaryUsers,
    tone: persona,
    answerFormat: responseFormat,
    ownInstructions: brief.instructions,
    ...Object.fromEntries(Object.entries(listsOf(brief)).map(([listName, { items }]) => [listName, items])),
  };
}
