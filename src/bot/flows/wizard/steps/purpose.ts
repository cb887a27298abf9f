import { isBlank, oneLine } from '../../../../base/text.js';
import { set } from '../../../../brief/edits.js';
import type { Brief } from '../../../../brief/schema/brief.js';
import { APP_LIMITS } from '../../../../targets/declarative/limits.js';
import { targetOf } from '../../../../targets/index.js';
import { type Form, type FormField, problemsIn } from '../../../core/cards/fields.js';
import { caution, type StepOutcome, type WizardStep } from '../../../core/steps/step.js';
import { isParagraph, isRequest } from '../../assistant/wishes.js';

const QUESTIONS = {
  name: 'What is your agent called?',
  description: 'What is it for?',
  primaryUsers: 'Who will use it?',
} as const;

type Part = keyof typeof QUESTIONS;

const LABELS: Record<string, Part> = {
  name: 'name',
  description: 'description',
  purpose: 'description',
  users: 'primaryUsers',
};

const NAMING =
  /^(?:(?:let['’]?s )?call it|name it|(?:it['’]s|it is|(?:my|the) agent is) called|(?:its|the) name is) (\S.*)$/i;

/** The part that a text such as `name: Travel Guide` names, and its value. */
function labelled(text: string): [part: Part, value: string] | [] {
  const name = NAMING.exec(text)?.[1];
  if (name) return ['name', name.replace(/^["“]|["”]?\.?$/g, '')];
  const [, label = '', value = ''] = /^(\w+) *: *(\S.*)$/s.exec(text) ?? [];
  const part = Object.hasOwn(LABELS, label.toLowerCase()) ? LABELS[label.toLowerCase()] : undefined;
  return part ? [part, value] : [];
}

export const isLabelled = (text: string): boolean => labelled(text).length > 0;

const unanswered = ({ agent }: Brief): Part[] =>
  (Object.keys(QUESTIONS) as Part[]).filter((part) => isBlank(agent[part]));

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
  id: 'purpose',
  title: 'Purpose',
  needsNoDraft: true,
  covers: ['agent.name', 'agent.description', 'agent.primaryUsers'],
  summary: ({ agent }) => agent.description ?? 'Not described yet',
  view: ({ brief, draft, turn }) => ({
    question: QUESTIONS[unanswered(brief)[0] ?? 'description'],
    hint:
      turn.services.model && draft.revision === 0
        ? 'Fill in the card, or describe the agent in a few sentences in the chat and I will draft it.'
        : 'Fill in the card, or just type your answer in the chat.',
  }),
  fields: ({ brief }) => fieldsOf(brief),
  save: (_at, form, changed) =>
    isBlank(form.name)
      ? { problems: { name: 'Give the agent a name. You can change it later.' } }
      : store(changed),
  answer({ brief, turn }, { text }) {
    const [named, rest] = labelled(text);
    const open = unanswered(brief);
    const describes = open[0] === 'name' && open.includes('description') && isParagraph(text);
    const part = named ?? (describes ? 'description' : open[0]);
    if (!part && turn.services.model && isRequest(text)) return undefined;
    if (!part)
      return {
        notice: caution(
          'All three are answered. To change one, type it with its label, such as “name: Travel Guide”.',
        ),
      };
    const changed = { [part]: named ? rest : text };
    const problem = problemsIn(fieldsOf(brief), changed)[part];
    if (problem) return { notice: caution(problem) };
    return { ...store(changed), ...(open.length === 1 && open[0] === part && { to: { step: 'tasks' } }) };
  },
};
