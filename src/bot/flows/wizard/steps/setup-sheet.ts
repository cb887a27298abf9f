import { linkToSheet } from '../../../../services/setup-sheets.js';
import { targetOf } from '../../../../targets/index.js';
import { link, primary } from '../../../core/cards/buttons.js';
import { REVIEW, type WizardStep } from '../../../core/steps/step.js';

export const setupSheetStep: WizardStep = {
  id: 'setup-sheet',
  title: 'Set-up sheet',
  offer: 'Cannot upload a package? Get everything ready to paste into Copilot’s own builder',
  applies: (brief) => targetOf(brief).supports.setupSheet,
  view: ({ turn: { services, actor }, draft, press }) => ({
    question: 'Build it inside Copilot',
    hint: 'The sheet has the name, description, instructions, starters and sources, each with a copy button, and says how to set the two search switches.',
    actions: [
      primary(link('Open the sheet', linkToSheet(services, actor, draft, 'page'))),
      link('Download it', linkToSheet(services, actor, draft, 'setup-sheet.md')),
      press('Back', { to: { step: REVIEW } }),
    ],
  }),
};
