export interface StudioModel {
  /** What `model.name` holds, and the agent's `modelNameHint`. */
  id: string;
  title: string;
  status: 'general' | 'preview' | 'experimental';
}

export const MODELS_READ = 'December 2026';

/** Microsoft publishes no list: these come from exported agents and makers' reports. */
export const STUDIO_MODELS: readonly StudioModel[] = [
  { id: 'GPT5Auto', title: 'GPT-5 Auto', status: 'preview' },
  { id: 'GPT5Chat', title: 'GPT-5 Chat', status: 'general' },
  { id: 'GPT41', title: 'GPT-4.1', status: 'general' },
  { id: 'GPT4o', title: 'GPT-4o', status: 'general' },
  { id: 'Sonnet46', title: 'Claude Sonnet 4.6', status: 'general' },
  { id: 'GPT5Reasoning', title: 'GPT-5 Reasoning', status: 'preview' },
  { id: 'GPT52Chat', title: 'GPT-5.2 Chat', status: 'experimental' },
  { id: 'GPT52Reasoning', title: 'GPT-5.2 Reasoning', status: 'experimental' },
];

const modelKey = (name: string): string => name.toLowerCase().replace(/preview|experimental|[^a-z0-9]/g, '');

export function knownModel(name: string): StudioModel | undefined {
  return STUDIO_MODELS.find(({ id, title }) => [id, title].map(modelKey).includes(modelKey(name)));
}

/** An identifier that is not on the list is passed on, since the list ages. Any other text is not. */
export function modelHint(name = ''): string | undefined {
  return knownModel(name)?.id ?? /^[\w.-]{1,60}$/.exec(name.trim())?.[0];
}
