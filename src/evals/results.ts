import type { MethodType } from '../brief/schema/eval-sets.js';
import type { TestName } from './sets.js';

export interface AgentAnswer {
  outcome: 'answered';
  text: string;
  citations?: string[];
  /** The portal's or a person's, which stands in place of our own scoring. */
  verdict?: { pass: boolean; reason: string; score?: number };
}

export interface NotRun {
  outcome: 'not-run';
  /** `sign-in` needs a person, `quota`, `timeout` and `fault` may pass, and `unreachable` needs fixing. */
  obstacle: 'sign-in' | 'quota' | 'timeout' | 'fault' | 'unreachable';
  reason: string;
  retryAfterSeconds?: number;
}

/** What came of asking an agent one question. */
export type AgentReply = AgentAnswer | NotRun;

export type Status = 'passed' | 'failed' | 'not-scored' | 'not-run';

export interface MethodResult {
  type: MethodType;
  status: Exclude<Status, 'not-run'>;
  score?: number;
  reason: string;
}

/** Plain JSON, to be stored as it is. */
export interface TestResult extends TestName {
  status: Status;
  reason: string;
  answer?: string;
  /** The lowest of the methods' scores, from 0 to 100. */
  score?: number;
  methods: MethodResult[];
  obstacle?: NotRun['obstacle'];
}

/** A request for a language model, in the shape that `Model.ask` takes. */
export interface ModelTask<Shape> {
  /** Our own words: what to do, and the JSON to answer with. */
  task: string;
  /** Users' content. It is handed over as data, apart from the task. */
  material: unknown;
  shape: Shape;
}
