import type { ServiceContext } from '../context.js';
import type { SignedLinks } from '../signed-links.js';

export class History {
  constructor(
    readonly context: ServiceContext,
    readonly links: SignedLinks,
  ) {}
}
