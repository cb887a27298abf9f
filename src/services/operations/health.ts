import type { ServiceContext } from '../context.js';

export class Health {
  constructor(readonly context: ServiceContext) {}
}
