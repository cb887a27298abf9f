import type { Path } from '../../base/path.js';
import type { Brief } from '../../brief/schema/brief.js';
import { hideCredentials } from '../links.js';
import { sourceLabel } from '../sources.js';
import { onlyBlocks } from '../web-search/instructions.js';
import type { Command } from './vocabulary.js';

export interface List {
  path: Path;
  /** An item's `path` is given where it is not its position in the list. */
  items: { name: string | undefined; path?: Path; [detail: string]: unknown }[];
}

const list = (path: Path, items: List['items']): List => ({ path, items });

export type ListName = Extract<Command, { action: 'remove' }>['list'];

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
    avoidedSites: list(
      ['webSearch', 'rules'],
      webSearch.rules.flatMap((rule, index) =>
        rule.blocked.map((site, at) => ({
          name: hideCredentials(site),
          // A rule that only forbids this site goes with it.
          path: [
            'webSearch',
            'rules',
            index,
            ...(onlyBlocks(rule) && rule.blocked.length === 1 ? [] : ['blocked', at]),
          ],
        })),
      ),
    ),
    scope: list(
      ['boundaries', 'handle'],
      boundaries.handle.map((name) => ({ name })),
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
    ...Object.fromEntries(
      Object.entries(listsOf(brief)).map(([listName, { items }]) => [
        listName,
        items.map(({ path, ...item }) => item),
      ]),
    ),
  };
}
