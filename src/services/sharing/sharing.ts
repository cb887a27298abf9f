import type { ServiceContext } from '../context.js';
import type { Agents } from '../agents.js';

export class Sharing {
  constructor(
    readonly context: ServiceContext,
    readonly agents: Agents,
  ) {}
}
