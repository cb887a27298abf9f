import type { TokenCredential } from '@azure/identity';
import type { OpenAIEmbeddings } from '@microsoft/teams-ai';
import { z } from 'zod';
import { redactSecrets } from '../../authoring/secrets.js';
import type { Model, PlanRequest } from '../../services/model.js';
import type { ModelConfig } from '../../settings/config.js';
import { chat, type Library, loadLibrary, textOf } from './model-chat.js';
import { ModelEndpoint, modelFailure, NONSENSE } from './model-endpoint.js';

/** Our own limits. */
const STEPS_IN_A_PLAN = 40;
const TEXTS_IN_A_REQUEST = 100;

const planStep = z.discriminatedUnion('type', [
  z.object({ type: z.literal('DO'), action: z.string(), parameters: z.record(z.unknown()).nullish() }),
  z.object({ type: z.literal('SAY') }),
]);

async function plan<Command>(endpoint: ModelEndpoint, request: PlanRequest<Command>): Promise<Command[]> {
  const actions = request.actions.map(({ parameters, ...action }) => {
    const described = Object.entries(parameters).map(
      ([name, description]) => [name, { description }] as const,
    );
    return { ...action, parameters: { type: 'object', properties: Object.fromEntries(described) } };
  });
  // What the model would say is dropped: it could claim to have done what it cannot do.
  const commands = z
    .array(planStep)
    .max(STEPS_IN_A_PLAN)
    .transform((steps) =>
      steps.flatMap((step) => (step.type === 'DO' ? [{ ...step.parameters, action: step.action }] : [])),
    )
    .pipe(z.array(request.command));
  const { SequenceAugmentation } = await loadLibrary();
  const answer = await chat(endpoint, {
    task: `${request.task}\n\n${await textOf(new SequenceAugmentation(actions).createPromptSection())}`,
    material: request.material,
    shape: z.object({ commands }),
    repairs: 1,
  });
  return answer.commands;
}

const vectors = z.object({
  data: z.array(z.object({ index: z.number(), embedding: z.array(z.number()).nonempty() })),
});

/** The library's own request knows neither Entra sign-in nor a base address other than `/v1`. */
function embeddingsOn(library: Library, endpoint: ModelEndpoint, signal: AbortSignal): OpenAIEmbeddings {
  class Embeddings extends library.OpenAIEmbeddings {
    protected override async createEmbeddingRequest(request: { model?: string }): Promise<never> {
      const call = {
        operation: 'embeddings',
        model: request.model ?? '',
        body: JSON.stringify(request),
      } as const;
      return { status: 200, data: await endpoint.post(call, vectors, signal) } as never;
    }
  }
  return new Embeddings({ apiKey: '', model: '' });
}

async function embed(endpoint: ModelEndpoint, model: string, texts: readonly string[]): Promise<number[][]> {
  const library = await loadLibrary();
  return endpoint.inTime(async (signal) => {
    const embeddings = embeddingsOn(library, endpoint, signal);
    const all: number[][] = [];
    for (let start = 0; start < texts.length; start += TEXTS_IN_A_REQUEST) {
      // The API refuses an empty text.
      const batch = texts.slice(start, start + TEXTS_IN_A_REQUEST).map((text) => redactSecrets(text) || ' ');
      const { output = [] } = await embeddings.createEmbeddings(model, batch);
      if (output.length !== batch.length) throw modelFailure(NONSENSE);
      all.push(...output);
    }
    if (all.some(({ length }) => length !== all[0]?.length)) throw modelFailure(NONSENSE);
    return all;
  });
}

/** Azure OpenAI with no key signs in with `credential`, which by default is the server's own identity. */
export function createModel(config: ModelConfig, credential?: TokenCredential): Model {
  const endpoint = new ModelEndpoint(config, credential);
  const { embeddings } = config;
  return {
    ask: (request) => chat(endpoint, { ...request, repairs: 0 }),
    plan: (request) => plan(endpoint, request),
    ...(embeddings !== undefined && { embed: (texts) => embed(endpoint, embeddings, texts) }),
  };
}
