// Single sentences of a longer description, read as the clauses of a message are.
import { findLinks } from '../authoring/links/message.js';
import type { Command } from '../authoring/proposals/vocabulary.js';
import type { Brief } from '../brief/schema/brief.js';
import { readEdit } from './clause-meaning.js';
import { redirectIn } from './edits/destinations.js';
import { sentencesOf } from './english/sentences.js';
import { parseClause } from './grammar/clause.js';
import { hasQuestionForm } from './grammar/questions.js';
import { clausesOf } from './grammar/split.js';

const lacksRedirect = (command: Command): boolean =>
  command.action === 'add_boundary' && (command.kind !== 'decline' || command.note === undefined);

/** Gives the boundaries at the end of `commands` that lack a redirect this one. False when there are none. */
export function attachRedirect(commands: Command[], note: string): boolean {
  const open = commands.splice(commands.findLastIndex((command) => !lacksRedirect(command)) + 1);
  commands.push(...open.map((command) => ({ ...command, kind: 'decline', note }) as Command));
  return open.length > 0;
}

/** What one sentence of a description surely says about the agent. */
export function readStatement(sentence: string, brief: Brief): Command[] {
  const context = { brief, asks: 'none', links: findLinks(sentence).links } as const;
  const commands: Command[] = [];
  for (const { phrase } of sentencesOf(sentence)) {
    if (hasQuestionForm(phrase)) continue;
    for (const part of clausesOf(phrase)) {
      const redirect = redirectIn(part);
      if (redirect !== undefined && attachRedirect(commands, redirect)) continue;
      const meaning = readEdit(parseClause(part, brief.agent.name), part, context);
      if (meaning?.isSure) commands.push(...(meaning.choices[0] ?? []));
    }
  }
  return commands;
}
