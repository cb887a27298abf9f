import { z } from 'zod';
import { type Field, group, optionalList, requiredText, text } from './fields.js';

const fields = z.record(z.unknown());

const packagePath: Field<string> = z
  .string()
  .refine(
    (name) => !/[\\:\p{Cc}]/u.test(name) && name.split('/').every((part) => !/^\.{0,2}$/.test(part)),
    'must be a path inside the package',
  );

/** Holds its content as `text` or `base64`, or names a `file` beside the brief. */
const packageFile = group({ name: packagePath, text, base64: text, file: text });
export type PackageFile = z.output<typeof packageFile>;

export const importedDeclarative = group({
  /** The agent's name and description at import. The app's own wording is kept while these stay the same. */
  original: group({ name: text, description: text }).optional(),
  /** Fields of the app manifest and of the agent manifest, in Microsoft's spelling. */
  app: fields.optional(),
  agent: fields.optional(),
  /** What the app manifest calls the agent. */
  agentId: text,
  capabilities: optionalList(z.object({ name: z.string() }).passthrough()),
  plugins: optionalList(group({ id: requiredText, file: packagePath, manifest: fields })),
  /** The localisation key that a text of the agent had. */
  translations: optionalList(group({ field: requiredText, text: requiredText, key: requiredText })),
  files: optionalList(packageFile),
});
