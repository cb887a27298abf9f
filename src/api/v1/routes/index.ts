import type { Route } from '../route.js';
import { agentRoutes } from './agents.js';
import { approvalRoutes } from './approvals.js';
import { briefRoutes } from './briefs.js';
import { buildRoutes } from './builds.js';
import { checkRoutes } from './checks.js';
import { searchRoutes } from './search.js';
import { sharingRoutes } from './sharing.js';
import { testRunRoutes } from './test-runs.js';

/** Every route, under its tag in the description. */
export const ROUTES: Record<string, readonly Route[]> = {
  Agents: [...agentRoutes, ...briefRoutes],
  Checks: checkRoutes,
  Approvals: approvalRoutes,
  Builds: buildRoutes,
  'Test runs': testRunRoutes,
  Sharing: sharingRoutes,
  Search: searchRoutes,
};
