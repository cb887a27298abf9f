import { z } from 'zod';
import { id } from '../verb-arguments.js';

export const TESTING_VERBS = {
  'start-tests': z.object({ agentId: id }),
  'stop-tests': z.object({ runId: id }),
  'resume-tests': z.object({ runId: id }),
};
