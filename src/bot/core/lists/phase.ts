import type { FormField, Form } from '../cards/fields.js';
import type { ListRow } from '../cards/parts.js';

export const PHASE_FIELD: FormField = {
  id: 'phase',
  label: 'When',
  kind: 'choice',
  value: 'mvp',
  choices: [
    { value: 'mvp', title: 'Now' },
    { value: 'future', title: 'Later (listed, but not built)' },
  ],
};

/** Now is the default, so it is not written into the brief. */
export function phaseIn(form: Form): 'future' | undefined {
  return form.phase === 'future' ? 'future' : undefined;
}

export function laterBadge(phase: string | undefined): Pick<ListRow, 'badge'> {
  return phase === 'future' ? { badge: ['Later', 'Accent'] } : {};
}
