import type { ServiceContext } from '../context.js';

export class Callers {
  constructor(readonly context: ServiceContext) {}
}
