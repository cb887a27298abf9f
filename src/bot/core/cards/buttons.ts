import type { z } from 'zod';
import type { Verb, VERBS } from '../verbs.js';
import type { CardAction } from './render.js';

/** The arguments travel under `args`, since an input overwrites a key of `data` that has its id. */
export function button<Name extends Verb>(
  title: string,
  verb: Name,
  args: z.input<(typeof VERBS)[Name]>,
): CardAction {
  return { type: 'Action.Execute', title, verb, data: { args } };
}

export function link(title: string, url: string): CardAction {
  return { type: 'Action.OpenUrl', title, url };
}

/** The one obvious next button. Clients without the style still show it first. */
export function primary(action: CardAction): CardAction {
  return { ...action, style: 'positive' };
}

export function firstIsPrimary(actions: readonly CardAction[]): CardAction[] {
  return actions.map((action, index) => (index === 0 ? primary(action) : action));
}
