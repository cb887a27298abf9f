import type { Command } from '../../authoring/proposals/vocabulary.js';
import { asSentence, capitalise, truncate } from '../../base/text.js';
import type { Phrase } from '../english/phrase.js';
import { isGerund } from '../grammar/verbs.js';
import { dutiesIn, helpedIn, isInflected } from './duties.js';

/** A command. A guess stands only while no sentence says otherwise. */
export type Found = Command & { isGuess?: true };

export const guess = (command: Command): Found => ({ ...command, isGuess: true });
export const purposeFrom = (text: string): Command => ({
  action: 'set_description',
  text: truncate(asSentence(capitalise(text)), 1000),
});
export const usersFrom = (text: string): Command => ({
  action: 'set_users',
  text: capitalise(text.replace(/^our /i, '')),
});

/** What the words say an agent is for: its purpose, its tasks and whom it helps. `doers` are its users, where the verbs are theirs. */
export function purposeAndDuties(doing: Phrase, doers?: string): Found[] {
  const helped = helpedIn(doing);
  const lead =
    doers === undefined
      ? isGerund(doing.first)
        ? 'An agent for '
        : isInflected(doing)
          ? ''
          : 'An agent to '
      : `Lets ${doers} `;
  return [
    purposeFrom(lead + doing.value),
    ...(helped ? [guess(usersFrom(helped.value))] : []),
    ...dutiesIn(doing, false, doers),
  ];
}
