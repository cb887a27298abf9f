import { UserError } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { exportBrief } from '../../brief/export.js';
import { REPORT_FILE } from '../../engine/package.js';
import { type Report, reportMarkdown } from '../../engine/report/document.js';
import { withEvaluation } from '../../engine/report/evaluation.js';
import { reportPage } from '../../engine/report/page.js';
import { findReport } from '../../store/build-reports.js';
import { findBuild } from '../../store/builds.js';
import { eventsOfAgent } from '../../store/events.js';
import { fileContent, type FileInfo, filesOfBuild, findFile } from '../../store/files.js';
import { permit } from '../access/agents.js';
import { REPORT_PAGE } from '../builds/build-job.js';
import type { Actor, ServiceContext } from '../context.js';
import { loadBuild } from '../records/build-record.js';
import { buildStatus } from '../records/build-status.js';
import { briefWithEvidence, evaluationOf } from '../records/evidence.js';
import type { LinkProof, SignedLinks } from '../signed-links.js';

export interface Download {
  name: string;
  content: Uint8Array;
}

/** What takes an agent away from someone. */
const LOSSES = ['sharing.co-owner-removed', 'sharing.handed-over'];

/** A link says when it was made, so that one from before a loss of access can be told from one after it. */
const stamped = (id: string): string => `${id}.${Date.now()}`;

function unstamped(segment: string): [id: string, madeAt: number] {
  const [id = '', madeAt = '0'] = segment.split('.');
  return [id, Number(madeAt)];
}

export class Downloads {
  constructor(
    private readonly context: ServiceContext,
    private readonly links: SignedLinks,
  ) {}

  linkToFile(fileId: string): string {
    return this.links.sign(`/files/${stamped(fileId)}`);
  }

  linkToBrief(buildId: string): string {
    return this.links.sign(`/builds/${stamped(buildId)}/brief`);
  }

  /** The brief that a build was made from, with what the records say of that build. */
  async brief(segment: string, proof: LinkProof): Promise<Download> {
    this.links.verify(`/builds/${segment}/brief`, proof);
    const [buildId, madeAt] = unstamped(segment);
    const build = await loadBuild(this.context.db, buildId);
    await this.assertNoLossSince(build.agentId, madeAt);
    const { steps, guard: guardReport, ...status } = buildStatus(build);
    const text = exportBrief(await briefWithEvidence(this.context.db, build), {
      buildStatus: status,
      guardReport,
    });
    return { name: 'brief.json', content: Buffer.from(text) };
  }

  async file(segment: string, proof: LinkProof): Promise<Download> {
    this.links.verify(`/files/${segment}`, proof);
    const [fileId, madeAt] = unstamped(segment);
    const file = await findFile(this.context.db, fileId);
    if (!file) throw new UserError('not-found', 'This file is no longer stored.');
    await this.assertNoLossSince(file.agentId, madeAt);
    return this.download(file);
  }

  /** A build's file by its name, for a caller who is signed in. */
  async buildFile(actor: Actor, buildId: string, name: string): Promise<Download> {
    const { db } = this.context;
    const build = await findBuild(db, buildId);
    if (!build) throw new UserError('not-found', 'I cannot find that build.');
    await permit(this.context, actor, 'read', build.agentId);
    const file = (await filesOfBuild(db, build.agentId, buildId)).find((each) => each.name === name);
    if (!file) throw new UserError('not-found', `The build has no file ${quote(name)}.`);
    return this.download(file);
  }

  private async download(file: FileInfo): Promise<Download> {
    return {
      name: file.name,
      content: (await this.report(file)) ?? (await fileContent(this.context.db, file.id)),
    };
  }

  /** A link names no person, so all of an agent's links end when anyone loses it. */
  private async assertNoLossSince(agentId: string, madeAt: number): Promise<void> {
    const [loss] = await eventsOfAgent(this.context.db, agentId, LOSSES);
    if (loss && loss.createdAt > madeAt)
      throw new UserError(
        'forbidden',
        'The agent’s owners have changed since this link was made. Press Fresh links on the build’s card in Teams.',
      );
  }

  /** A report as it reads now, with the results that came after its build. */
  private async report({ buildId, name }: FileInfo): Promise<Uint8Array | undefined> {
    const { db } = this.context;
    if (buildId === null || (name !== REPORT_FILE && name !== REPORT_PAGE)) return undefined;
    const stored = await findReport(db, buildId);
    if (stored === undefined) return undefined;
    const report = withEvaluation(
      JSON.parse(stored) as Report,
      await evaluationOf(db, await loadBuild(db, buildId)),
    );
    return Buffer.from(name === REPORT_FILE ? reportMarkdown(report) : reportPage(report));
  }
}
