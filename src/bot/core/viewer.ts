import type { Actor } from '../../services/context.js';
import type { Services } from '../../services/index.js';

/** Whom a card is made for, and the services to ask on their behalf. */
export interface Viewer {
  actor: Actor;
  services: Services;
  timeZone: string | undefined;
}
