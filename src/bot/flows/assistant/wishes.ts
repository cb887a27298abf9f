import { findLinks } from '../../../authoring/links/message.js';
import type { Wish } from '../../../authoring/proposals/propose.js';
import type { Message } from '../../core/message.js';

/** Where a model is set, it gets such a message whatever the rules would make of it. */
const PREFIX = /^change ?:\s*(?=\S)/i;

export const isForModel = (text: string): boolean => PREFIX.test(text);

export function wishIn({ text, html }: Message): Wish {
  return { text: text.replace(PREFIX, ''), ...findLinks(text, html) };
}
