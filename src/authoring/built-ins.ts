import type { Brief } from '../brief/schema/brief.js';
import { spellingKey } from '../brief/schema/fields.js';
import { inScope } from '../brief/scope.js';

export interface BuiltIn {
  /** The `name` of the integration, of type `setting`, that switches it on. */
  name: string;
  /** Its name in the agent manifest. */
  capability: string;
  access: string;
}

// Declarative agent schema v1.8, read in December 2026.
export const BUILT_INS: readonly BuiltIn[] = [
  {
    name: 'Code interpreter',
    capability: 'CodeInterpreter',
    access: 'Runs Python on the files and data in the conversation, to calculate and draw charts.',
  },
  {
    name: 'Image generation',
    capability: 'GraphicArt',
    access: 'Makes pictures from a description. It opens no further source of your organisation’s data.',
  },
  {
    name: 'People',
    capability: 'People',
    access: 'Looks up anyone in the organisation whose profile the user can see.',
  },
  {
    name: 'Email',
    capability: 'Email',
    access: 'Searches the whole mailbox of the person who is asking. It cannot send mail.',
  },
  {
    name: 'Meetings',
    capability: 'Meetings',
    access: 'Searches all the meetings of the person who is asking, with the transcripts that they can open.',
  },
];

export function builtInNamed(given = ''): BuiltIn | undefined {
  const key = spellingKey(given).replace('generator', 'generation');
  return BUILT_INS.find(({ name, capability }) => [name, capability].map(spellingKey).includes(key));
}

/** The built-in capabilities that a brief switches on. */
export function builtInsOf(brief: Brief): BuiltIn[] {
  const settings = inScope(brief.integrations).filter(({ type }) => type === 'setting');
  return [...new Set(settings.flatMap(({ name }) => builtInNamed(name) ?? []))];
}
