import type { Rule } from '../../../../checks/rule.js';
import type { DeclarativeAgent } from '../../plan.js';
import { connectionRules } from './connection.js';
import { functionRules } from './functions.js';
import { integrationRules } from './integrations.js';
import { operationRules } from './operations.js';
import { sampleServerRule } from './sample-server.js';

export const actionRules: Rule<DeclarativeAgent>[] = [
  ...integrationRules,
  ...operationRules,
  ...connectionRules,
  sampleServerRule,
  ...functionRules,
];
