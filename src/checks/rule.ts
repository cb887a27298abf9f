import type { TargetProfile } from '../authoring/target-profile.js';
import type { Path } from '../base/path.js';
import type { Edit } from '../brief/edits.js';
import type { BriefSubject } from './subject.js';

/** An error will not upload or will not work. Anything less sure is a warning. */
export type Severity = 'error' | 'warning' | 'info';

export interface Fix {
  /** What pressing it does, short enough for a button. */
  title: string;
  edits: Edit[];
  /** Present when the author should see the change before it is made. */
  preview?: { before: string; after: string };
}

/** One case of a mistake, as a rule reports it. */
export interface Problem {
  path: Path;
  /** The file of a package that `path` lies in. Absent for the brief. */
  file?: string;
  /** In `file`, from 1, where neither `path` nor `evidence` can tell it. */
  line?: number;
  /**
   * What it is about, wherever one place can have several, or another value there makes another finding: the
   * author's own name, sentence or value, and a fixed phrase for each of a rule's cases. It goes into the id, so
   * it never changes with the message. A waiver by message outlives a rewording only if it holds every part.
   */
  subject?: string | readonly string[];
  /** The words of the file to point at. By default the subject's first part, then the name of the item around `path`. */
  evidence?: string;
  /** What is wrong and what to do, for a reader who is no developer. */
  message: string;
  /** Only where this case is milder or graver than the rule's own severity. */
  severity?: Severity;
  fix?: Fix;
  /** Help that is slow to work out, which a rule with very many problems is spared. `advice` ends the message. */
  help?: () => { advice?: string; fix?: Fix | undefined };
}

export interface RuleInfo {
  /** Stable: waivers and pipelines name it. */
  id: string;
  severity: Severity;
  /** On a shared rule that only some targets need. A target's own rules need none. */
  appliesTo?: (target: TargetProfile) => boolean;
  /** What the rule finds. */
  title: string;
  /** Why it matters. */
  why: string;
  /** Set on a warning that is harmless in a draft but that no build may carry. */
  blocksBuild?: boolean;
}

export interface Rule<Subject = BriefSubject> extends RuleInfo {
  check(subject: Subject): Iterable<Problem>;
}

export interface Finding {
  /** Made of the rule, the place and the subject. No two findings of a review share one. */
  id: string;
  rule: string;
  severity: Severity;
  message: string;
  why: string;
  path: string;
  file?: string;
  /** In `file`, from 1. */
  line?: number;
  /** A fault of the files as they came, which a build from them does not repeat. */
  mendedByBuild?: boolean;
  fix?: Fix;
  /** The author's reason for accepting this warning, which then counts as `info`. */
  waiver?: string;
  /** How many more of this rule and severity the cap leaves out after this one. */
  more?: number;
  /** These three serve the review itself, and `capFindings` drops them. */
  subject?: string[];
  evidence?: string[];
  pathInFile?: string;
}
