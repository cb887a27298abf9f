import type { Download } from '../../../services/downloads/downloads.js';
import { stretchOf } from '../../../services/paging.js';
import type { Build } from '../../../services/records/build-record.js';
import { buildStatus } from '../../../services/records/build-status.js';
import { dispositionOf } from '../../downloads.js';
import { type ResponseWriter, json, pageOf, pageWith } from '../answers.js';
import { binary, fields } from '../bodies.js';
import { textField, z } from '../fields.js';
import { progressLines } from '../progress.js';
import { route } from '../route.js';
import { buildShape, guardReport } from '../shapes/builds.js';

const APPROVALS_SHOWN = 50;

const quick = z.boolean().default(false).describe('Run only the guard’s first three checks.');

const shown = (record: Build): z.input<typeof buildShape> => ({
  ...buildStatus(record),
  approvalId: record.requestId,
  number: record.number,
});

const plain = json('The build.', buildShape);
const answer: ResponseWriter<Build> = {
  ...plain,
  reply: (record, request) => plain.reply(shown(record), request),
};

const buildOrLines: ResponseWriter<Build | AsyncIterable<string>> = {
  ...answer,
  schemas: { ...answer.schemas, 'text/plain': z.string() },
  reply: (value, request) =>
    Symbol.asyncIterator in value
      ? { status: 200, headers: { 'Content-Type': 'text/plain; charset=utf-8' }, body: value }
      : answer.reply(value, request),
};

const download: ResponseWriter<Download> = {
  status: 200,
  description: 'The file.',
  schemas: { 'application/octet-stream': binary },
  reply: ({ name, content }) => ({
    status: 200,
    headers: {
      'Content-Type': 'application/octet-stream',
      'Content-Disposition': dispositionOf(name),
    },
    body: content,
  }),
};

export const buildRoutes = [
  route({
    id: 'listBuilds',
    method: 'get',
    path: '/agents/{agentId}/builds',
    summary: 'List the builds of an agent',
    answer: pageWith('Newest first.', buildShape, {
      builds: z
        .array(buildShape)
        .describe(`The latest under each of the last ${APPROVALS_SHOWN} approvals. Not paged.`),
    }),
    handle: async ({ builds }, { actor, agentId, page }) => ({
      items: (await builds.list(actor, agentId, page)).map(shown),
      builds: (await builds.history(actor, agentId, APPROVALS_SHOWN)).map(shown),
    }),
  }),
  route({
    id: 'getBuild',
    method: 'get',
    path: '/builds/{buildId}',
    summary: 'Read or follow a build',
    query: {
      stream: z.string().optional().describe('`true` gives lines of text until the build ends or pauses.'),
    },
    answer: buildOrLines,
    async handle({ builds }, { actor, buildId, query: { stream = 'false' }, isOpen }) {
      const look = (): Promise<Build> => builds.view(actor, buildId);
      return stream === 'false' ? look() : progressLines(await look(), look, isOpen);
    },
  }),
  route({
    id: 'listBuildFiles',
    method: 'get',
    path: '/builds/{buildId}/files',
    summary: 'List the files of a build',
    answer: pageOf('By name.', z.object({ name: z.string() }).openapi('BuildFile')),
    handle: async ({ builds }, { actor, buildId, page }) =>
      stretchOf((await builds.view(actor, buildId)).files, page),
  }),
  route({
    id: 'getBuildFile',
    method: 'get',
    path: '/builds/{buildId}/files/{fileName}',
    summary: 'Download a package or a report',
    answer: download,
    handle: ({ downloads }, { actor, buildId, fileName }) => downloads.buildFile(actor, buildId, fileName),
  }),
  route({
    id: 'cancelBuild',
    method: 'post',
    path: '/builds/{buildId}/cancel',
    summary: 'Cancel a build that is under way',
    answer,
    handle: ({ builds }, { actor, buildId }) => builds.cancel(actor, buildId),
  }),
  route({
    id: 'retryBuild',
    method: 'post',
    path: '/builds/{buildId}/retry',
    summary: 'Resume a failed or cancelled build',
    answer,
    handle: ({ builds }, { actor, buildId }) => builds.retry(actor, buildId),
  }),
  route({
    id: 'continueBuild',
    method: 'post',
    path: '/builds/{buildId}/continue',
    summary: 'Go on from a pause',
    body: fields({ key: textField(200).describe('The `key` of the pause.') }),
    answer,
    handle: ({ builds }, { actor, buildId, body }) => builds.continue(actor, buildId, body.key),
  }),
  route({
    id: 'rebuild',
    method: 'post',
    path: '/builds/{buildId}/rebuild',
    summary: 'Start a new build under the same approval',
    description: 'With the id of an older build, this rolls the agent back.',
    body: fields({ quick }),
    answer,
    handle: ({ builds }, { actor, buildId, body, newId }) =>
      builds.again(actor, buildId, { id: newId, quick: body.quick }),
  }),
  route({
    id: 'runGuard',
    method: 'post',
    path: '/agents/{agentId}/guard',
    summary: 'Check that a destination is ready for the newest revision',
    isSafe: true,
    body: fields({
      environment: textField(200).describe('The name of an environment, or `catalog`.'),
      quick,
    }),
    answer: json('What each check found.', guardReport),
    handle: ({ deployments }, { actor, agentId, body }) =>
      deployments.guard(actor, agentId, body.environment, body.quick),
  }),
];
