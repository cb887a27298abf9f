import type { Json } from '../../base/path.js';
import type { WithComponents } from './references.js';
import type { SignIn } from './sign-in.js';

export interface Parameter {
  name: string;
  description: string;
  /** It is a date, a code or a choice, and nothing says how to write it. */
  isVague: boolean;
}

export interface Operation {
  /** Legal and unique: the name of its function. */
  id: string;
  /** As the description spells it, if it has one. */
  givenId: string | undefined;
  /** In capitals. */
  method: string;
  path: string;
  /** Its summary and description on one line. Empty when it has neither. */
  summary: string;
  writes: boolean;
  /** Why Copilot cannot call it, as a clause that follows “because”. */
  unsupported: string | undefined;
  signIn: SignIn;
  server: string | undefined;
  /** The operation in OpenAPI 3.0, with its path's parameters. */
  definition: Json;
  /** The components that it refers to itself. */
  uses: string[];
}

/** A description in OpenAPI 3.0, as plain data, so that it can cross from one process to another. */
export interface Api extends WithComponents {
  title: string;
  description: string;
  version: string;
  operations: Operation[];
}

/** What reading an API description found. */
export interface ApiReading {
  /** The id of every operation, as a build names it. */
  operationIds: string[];
  api?: Api;
  /** Why there is no `api`, as a whole sentence. */
  problem?: string;
}

/** Our own limits on a description. */
export const API_LIMITS = { bytes: 16 * 1024 * 1024, operations: 5000, parts: 1_000_000 } as const;
