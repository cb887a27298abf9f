import { UserError } from '../../base/errors.js';
import { quote } from '../../base/text.js';
import { exportBrief } from '../../brief/export.js';
import { REPORT_FILE } from '../../engine/package.js';
import { type Report, reportMarkdown } from '../../engine/report/document.js';
import { withEvaluation } from '../../engine/report/evaluation.js';
import { reportPage } from '../../engine/report/page.js';
import { findAgent } from '../../store/agents.js';
import { findReport } from '../../store/build-reports.js';
import { findBuild } from '../../store/builds.js';
import { eventsOfAgent } from '../../store/events.js';
import { fileContent, type FileInfo, filesOfBuild, findFile } from '../../store/files.js';
import { permit } from '../access/agents.js';
import { REPORT_PAGE } from '../builds/build-job.js';
import type { Actor, ServiceContext } from '../context.js';
import { loadBuild } from '../records/build-record.js';
import { buildStatus, standingNote } from '../records/build-status.js';
import { briefWithEvidence, evaluationOf } from '../records/evidence.js';
import type { LinkProof, SignedLinks } from '../signed-links.js';

export interface Download {
  name: string;
  content: Uint8Array;
}

/** What takes an agent away from someone. */
const LOSSES = ['sharing.co-owner-removed', 'sharing.handed-over'];

/** A link says when it was made and for whom, so that it ends with their access. */
const stamped = (id: string, personId: string): string =>
  `${id}.${Date.now()}.${Buffer.from(personId).toString('base64url')}`;

const idIn = (segment: string): string => segment.split('.')[0] ?? '';

export class Downloads {
  constructor(
    private readonly context: ServiceContext,
    private readonly links: SignedLinks,
  ) {}

  linkToFile(fileId: string, personId: string): string {
    return this.links.sign(`/files/${stamped(fileId, personId)}`);
  }

  linkToBrief(buildId: string, personId: string): string {
    return this.links.sign(`/builds/${stamped(buildId, personId)}/brief`);
  }

  /** The brief that a build was made from, with what the records say of that build. */
  async brief(segment: string, proof: LinkProof): Promise<Download> {
    this.links.verify(`/builds/${segment}/brief`, proof);
    const build = await loadBuild(this.context.db, idIn(segment));
    await this.assertInForce(segment, build);
    const { steps, guard: guardReport, ...status } = buildStatus(build);
    const text = exportBrief(await briefWithEvidence(this.context.db, build), {
      buildStatus: status,
      guardReport,
    });
    return { name: 'brief.json', content: Buffer.from(text) };
  }

  async file(segment: string, proof: LinkProof): Promise<Download> {
    this.links.verify(`/files/${segment}`, proof);
    const file = await findFile(this.context.db, idIn(segment));
    if (!file) throw new UserError('not-found', 'This file is no longer stored.');
    await this.assertInForce(segment, file);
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

  /** Owners pass links to each other, so all of an agent's end when one of them loses it. Older links name no person. */
  private async assertInForce(segment: string, { agentId }: { agentId: string }): Promise<void> {
    const [, madeAt = '0', holder] = segment.split('.');
    const [loss] = await eventsOfAgent(this.context.db, agentId, LOSSES);
    if (loss && loss.createdAt > Number(madeAt))
      throw new UserError(
        'forbidden',
        'The agent’s owners have changed since this link was made. Press Fresh links on the build’s card in Teams.',
      );
    const agent = await findAgent(this.context.db, agentId);
    if (!agent || !holder) return;
    const id = Buffer.from(holder, 'base64url').toString();
    await permit(this.context, { tenantId: agent.tenantId, id }, 'read', agent);
  }

  /** A report as it reads now, with the results that came after its build. */
  private async report({ buildId, name }: FileInfo): Promise<Uint8Array | undefined> {
    const { db } = this.context;
    if (buildId === null || (name !== REPORT_FILE && name !== REPORT_PAGE)) return undefined;
    const stored = await findReport(db, buildId);
    if (stored === undefined) return undefined;
    const build = await loadBuild(db, buildId);
    const report = withEvaluation(JSON.parse(stored) as Report, await evaluationOf(db, build));
    const text = standingNote(build);
    if (text) report.sections = [['Since this report was written', [{ text }]], ...report.sections];
    return Buffer.from(name === REPORT_FILE ? reportMarkdown(report) : reportPage(report));
  }
}
