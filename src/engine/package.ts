import type { FileSource } from '../authoring/materials.js';
import type { Files } from '../base/files.js';
import { countOf } from '../base/text.js';
import { importedFiles } from '../brief/imported.js';
import { inScope } from '../brief/scope.js';
import { capFindings, gravestFirst, runRules, totalOf, withSeverity } from '../checks/findings.js';
import type { Finding } from '../checks/rule.js';
import { type BuiltItem, type Verdict, verdictOf } from '../targets/built-items.js';
import type { BuildInput, ResolvedAgent } from '../targets/target.js';
import { staleVersionRule } from '../targets/version-rule.js';
import { BUILD_STEPS, type BuildStep, changeOf, type StepChange, stepsOf } from './build-steps.js';
import { type Report, reportMarkdown } from './report/document.js';
import { composeReport, type ReportFacts } from './report/index.js';
import type { Review } from './review.js';
import { filesInMemory } from './subject.js';

export type OnStep = (change: StepChange) => void | Promise<void>;

export interface CompileOptions {
  version: string;
  /** Where the brief's knowledge files come from. */
  files: FileSource;
  onStep?: OnStep | undefined;
}

export interface PackageResult {
  findings: Finding[];
  /** Empty when an error stopped the build. */
  outputs: Files;
  nextSteps: string[];
}

/** What an agent that passed its checks came to. */
export interface Compiled extends PackageResult {
  input: BuildInput;
  /** The state of every item, as read back from the outputs. */
  items: BuiltItem[];
  identity: ReportFacts['overview'];
}

export const REPORT_FILE = 'build-report.md';

function summarise(findings: Finding[]): string {
  const [errors, warnings] = [withSeverity(findings, 'error'), withSeverity(findings, 'warning')];
  return `${countOf(totalOf(errors), 'error')}, ${countOf(totalOf(warnings), 'warning')}`;
}

async function knowledgeFiles({ brief }: ResolvedAgent, files: FileSource): Promise<Files> {
  const source = filesInMemory(importedFiles(brief), files);
  const contents = new Map<string, Uint8Array>();
  for (const { file } of inScope(brief.knowledge))
    if (file) contents.set(file, await (await source.open(file)).read());
  return contents;
}

/** Checks, compiles, verifies and reads back. There is no `input` when an error stopped it. */
export async function compileAgent(
  review: () => Promise<Review>,
  { version, files, onStep }: CompileOptions,
): Promise<Compiled | PackageResult> {
  const tell = async (step: BuildStep, status: StepChange['status'], detail = ''): Promise<void> => {
    await onStep?.(changeOf(step, status, detail));
  };
  const passes = async (step: BuildStep, found: Finding[]): Promise<boolean> => {
    const isSound = withSeverity(found, 'error').length === 0;
    await tell(step, isSound ? 'completed' : 'failed', summarise(found));
    const steps = stepsOf(BUILD_STEPS);
    if (!isSound)
      for (const later of steps.slice(steps.indexOf(step) + 1))
        await tell(later, 'skipped', 'An earlier step failed');
    return isSound;
  };

  await tell('check', 'running');
  const { agent, findings: reviewed } = await review();
  if (!(await passes('check', reviewed))) return { findings: reviewed, outputs: new Map(), nextSteps: [] };

  await tell('compile', 'running');
  const compiler = await agent.target.loadCompiler();
  const input = { agent, version, uploads: await knowledgeFiles(agent, files) };
  const { outputs, nextSteps, identity = [] } = compiler.compile(input);
  await tell('compile', 'completed', countOf(outputs.size, 'file'));

  await tell('verify', 'running');
  const verified = [
    ...compiler.verify(outputs),
    ...capFindings(runRules([staleVersionRule], input, () => ({ data: agent.brief }))),
  ];
  const findings = gravestFirst([...reviewed, ...verified]);
  if (!(await passes('verify', verified))) return { findings, outputs: new Map(), nextSteps: [] };

  const { brief } = agent;
  const tests = brief.evalSets.length > 0 && (await import('../evals/files/write.js')).testSetCsv(brief);
  const all = tests ? new Map([...outputs, ['evals.csv', Buffer.from(tests)]]) : outputs;
  return { input, findings, outputs: all, nextSteps, identity, items: compiler.reconcile(input, outputs) };
}

/** How far a build got, and what is known of each item there. */
export interface Delivery extends Pick<ReportFacts, 'items' | 'overview'> {
  state: 'packaged' | 'submitted' | 'published' | 'failed';
  nextSteps: string[];
  errors?: string[];
}

export function packageOnly({ items, nextSteps }: Compiled): Delivery {
  const overview: Delivery['overview'] = [
    ['State', 'Packaged: the files were reopened and verified. Nothing was uploaded or published.'],
    [
      'Not assessed',
      'Microsoft’s content screening, licences, and whether users can open the sources. These need a tenant.',
    ],
  ];
  return { state: 'packaged', items, nextSteps, overview };
}

export interface FinishedBuild {
  report: Report;
  verdict: Verdict;
  /** What was compiled, and the report. */
  outputs: Files;
}

/** The last step of every build. `provenance` leads the overview: who approved it, or what an import changed. */
export function finishBuild(
  compiled: Compiled,
  delivery: Delivery & Pick<ReportFacts, 'guard'>,
  provenance: ReportFacts['overview'],
): FinishedBuild {
  const report = composeReport({
    ...compiled,
    ...delivery,
    overview: [...compiled.identity, ...provenance, ...delivery.overview],
  });
  const outputs = new Map(compiled.outputs).set(REPORT_FILE, Buffer.from(reportMarkdown(report)));
  return { report, verdict: verdictOf(delivery.items), outputs };
}
