import { findLinks } from '../../../authoring/links/message.js';
import { stringsIn } from '../../../base/path.js';
import { asTyped } from '../../../understanding/content.js';
import { caution } from '../../core/steps/step.js';
import type { Handlers } from '../../core/turn.js';
import { proposedBrief, refineProposal } from '../assistant/drafting.js';
import { answerQuestion } from '../handbook/index.js';
import { outcomeOf } from './changes.js';
import { OpenStep } from './open-step.js';

export const conversationHandlers: Handlers<'keep-as-answer' | 'take-meaning' | 'take-as-question'> = {
  async 'keep-as-answer'(turn, { at, text }) {
    const open = await OpenStep.at(turn, at);
    const { brief } = open.draft;
    const commands = asTyped(text, open.asks, brief);
    if (commands.length > 0)
      return open.save(outcomeOf(brief, at, commands, { text, links: [], refused: [] }));
    const answered = await open.answer({ text, html: '', files: [] });
    return (
      answered ?? open.save({ notice: caution('That answers nothing on this step, so I saved nothing.') })
    );
  },

  async 'take-meaning'(turn, { at, revision, commands }) {
    const open = await OpenStep.at(turn, at, revision);
    const text = [...stringsIn(commands)].map(([each]) => each).join('\n');
    if (await proposedBrief(turn, open.draft, at))
      return refineProposal(turn, open.draft, at, commands, { text, html: '', files: [] });
    const addresses = commands.flatMap((command) =>
      'address' in command ? (command.address ?? []) : 'sites' in command ? (command.sites ?? []) : [],
    );
    return open.save(
      outcomeOf(open.draft.brief, at, commands, {
        text,
        links: findLinks(addresses.join('\n')).links,
        refused: [],
      }),
    );
  },

  'take-as-question': (turn, { text }) => answerQuestion(turn, text, turn.place !== undefined),
};
