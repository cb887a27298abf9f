import { randomUUID } from 'node:crypto';
import { isProse } from '../../../authoring/pasted.js';
import { button, primary } from '../../core/cards/buttons.js';
import type { StepContext, StepOutcome, WizardStep } from '../../core/steps/step.js';
import { uploadLink } from '../../core/steps/upload-link.js';
import type { Args } from '../../core/verbs.js';
import { importLocation } from './import-step.js';

const BRING = 'bring';

/** The press that opens this step for a new agent. */
export function bringPress(): Args<'wizard'> {
  return { at: { agentId: randomUUID(), step: BRING, params: {} }, revision: 0, form: 'discard' };
}

/** Text that opens as an agent's instructions do, and so needs no question to be taken for them. */
export function looksLikeInstructions(text: string): boolean {
  return text.length >= 120 && /^(?:#{1,3} |you are\b|you['’]re an?\b)/i.test(text) && isProse(text);
}

export const addressesAgent = (text: string): boolean => /^you(?: are|['’]re)\b/im.test(text);

async function takePasted(
  { turn: { services, actor }, draft }: StepContext,
  text: string,
): Promise<StepOutcome> {
  const upload = await services.uploads.add(actor, draft.id, {
    name: 'pasted.txt',
    bytes: Buffer.from(text),
  });
  return { to: importLocation(upload) };
}

export const bring: WizardStep = {
  id: BRING,
  title: 'Bring an agent',
  parent: BRING,
  needsNoDraft: true,
  readsLinks: true,
  view: (at) => ({
    question: 'Which agent should I look at?',
    hint: 'Drop its app package, zipped project or workspace, exported solution or brief into the chat, or upload it. With no file to export, paste its instructions.',
    formActions: [at.press('Review these instructions', { form: 'submit' })],
    actions: [primary(uploadLink(at, 'Upload a file', BRING)), button('Menu', 'menu', {})],
  }),
  fields: () => [{ id: 'instructions', label: 'Its instructions', kind: 'long', max: 16_000 }],
  save: (at, { instructions = '' }) =>
    isProse(instructions)
      ? takePasted(at, instructions)
      : { problems: { instructions: 'Paste the agent’s instructions here.' } },
  answer: (at, { text }) => (isProse(text) && text.length >= 40 ? takePasted(at, text) : undefined),
};
