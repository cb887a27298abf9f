import { created, json, pageOf } from '../answers.js';
import { route } from '../route.js';
import { testRun, testRunSummary } from '../shapes/test-runs.js';

const answer = json('The run, with its results so far.', testRun);

export const testRunRoutes = [
  route({
    id: 'startTestRun',
    method: 'post',
    path: '/agents/{agentId}/test-runs',
    summary: 'Ask the published agent its test questions',
    description: 'For a Copilot Studio agent that was published from here. A run that is under way goes on.',
    answer: created('/test-runs', answer),
    handle: ({ testRuns }, { actor, agentId, newId }) => testRuns.start(actor, agentId, newId),
  }),
  route({
    id: 'listTestRuns',
    method: 'get',
    path: '/agents/{agentId}/test-runs',
    summary: 'List the test runs of an agent',
    answer: pageOf('Newest first.', testRunSummary),
    handle: ({ testRuns }, { actor, agentId, page }) => testRuns.list(actor, agentId, page),
  }),
  route({
    id: 'getTestRun',
    method: 'get',
    path: '/test-runs/{runId}',
    summary: 'Read a test run',
    answer,
    handle: ({ testRuns }, { actor, runId }) => testRuns.view(actor, runId),
  }),
  route({
    id: 'stopTestRun',
    method: 'post',
    path: '/test-runs/{runId}/stop',
    summary: 'Stop a test run, and keep its answers',
    answer,
    handle: ({ testRuns }, { actor, runId }) => testRuns.stop(actor, runId),
  }),
  route({
    id: 'resumeTestRun',
    method: 'post',
    path: '/test-runs/{runId}/resume',
    summary: 'Ask the questions that were not run',
    answer,
    handle: ({ testRuns }, { actor, runId }) => testRuns.resume(actor, runId),
  }),
];
