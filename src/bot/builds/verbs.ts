import { z } from 'zod';
import { id, word } from '../verb-arguments.js';

const quick = z.boolean().default(false);

export const BUILD_VERBS = {
  'run-guard': z.object({ agentId: id, to: word, quick }),
  'open-build': z.object({ buildId: id }),
  'send-package': z.object({ buildId: id }),
  'retry-build': z.object({ buildId: id }),
  'cancel-build': z.object({ buildId: id }),
  'continue-build': z.object({ buildId: id, key: word }),
  'refresh-build': z.object({ buildId: id }),
  'build-again': z.object({ buildId: id, quick }),
};
