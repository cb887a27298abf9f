import { isBlank, oneLine } from '../../../../base/text.js';
import { set } from '../../../../brief/edits.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import { APP_LIMITS } from '../../../../targets/declarative/limits.js';
import { targetOf } from '../../../../targets/index.js';
import type { OpenQuestion } from '../../../../understanding/reading.js';
import type { Form, FormField } from '../../../core/cards/fields.js';
import type { StepOutcome, WizardStep } from '../../../core/steps/step.js';
import { uploadLink } from '../../../core/steps/upload-link.js';

export const PURPOSE = 'purpose';

const QUESTIONS = {
  name: 'What is your agent called?',
  description: 'What is it for?',
  primaryUsers: 'Who will use it?',
} as const;

type Part = keyof typeof QUESTIONS;

const unanswered = ({ agent }: Brief): Part[] =>
  (Object.keys(QUESTIONS) as Part[]).filter((part) => isBlank(agent[part]));

export function purposeQuestion(brief: Brief): OpenQuestion {
  const [part] = unanswered(brief);
  return part === 'primaryUsers' ? 'users' : (part ?? 'none');
}

function fieldsOf(brief: Brief): FormField[] {
  const { name, description, primaryUsers } = brief.agent;
  const { limits } = targetOf(brief);
  return [
    {
      id: 'name',
      label: 'Name',
      value: name,
      max: limits.name,
      placeholder: 'Travel Guide',
      hint: `Beyond ${APP_LIMITS.shortName} characters it is cut short in places.`,
    },
    {
      id: 'description',
      label: 'What it is for',
      kind: 'long',
      value: description,
      max: limits.description,
      placeholder: 'Answers questions about booking travel and claiming expenses.',
    },
    {
      id: 'primaryUsers',
      label: 'Who uses it (optional)',
      value: primaryUsers,
      max: 300,
      placeholder: 'Everyone who travels for work',
    },
  ];
}

function store(changed: Form): StepOutcome {
  return {
    edits: Object.entries(changed).map(([part, value = '']) =>
      set(['agent', part], oneLine(value) || undefined),
    ),
  };
}

export const purpose: WizardStep = {
  id: PURPOSE,
  title: 'Purpose',
  needsNoDraft: true,
  covers: ['agent.name', 'agent.description', 'agent.primaryUsers'],
  summary: ({ agent }) => agent.description ?? 'Not described yet',
  view: (at) => ({
    question: QUESTIONS[unanswered(at.brief)[0] ?? 'description'],
    hint:
      at.draft.revision === 0
        ? 'Fill in the card, or describe the agent in a few sentences in the chat and I will draft it.'
        : 'Fill in the card, or just type your answer in the chat.',
    formActions: [uploadLink(at, 'Upload requirements', PURPOSE)],
  }),
  fields: ({ brief }) => fieldsOf(brief),
  save: (_at, form, changed) =>
    isBlank(form.name)
      ? { problems: { name: 'Give the agent a name. You can change it later.' } }
      : store(changed),
  asks: ({ brief }) => purposeQuestion(brief),
};
