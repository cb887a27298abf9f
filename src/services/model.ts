import type { z } from 'zod';
import type { ModelTask } from '../evals/results.js';

export type ModelRequest<Answer> = ModelTask<z.ZodType<Answer, z.ZodTypeDef, unknown>>;

export interface PlanRequest<Command> {
  task: string;
  material: unknown;
  /** All that a plan may do, as it is explained to the model. */
  actions: { name: string; description: string; parameters: Record<string, string> }[];
  /** Checks one step of the plan: its parameters, with its name under `action`. */
  command: z.ZodType<Command, z.ZodTypeDef, unknown>;
}

/** An optional language model. It proposes; it never decides. A timeout or nonsense throws a `UserError`. */
export interface Model {
  ask<Answer>(request: ModelRequest<Answer>): Promise<Answer>;
  /** The steps that the model would take. None of them is run. */
  plan<Command>(request: PlanRequest<Command>): Promise<Command[]>;
  /** One vector for each text. Absent when no embedding model is configured. */
  embed?: (texts: readonly string[]) => Promise<number[][]>;
}
