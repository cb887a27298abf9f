import { z } from 'zod';

// The arguments that the verbs of several flows share.

export const id = z.string().uuid();
export const word = z.string().max(200);
export const revision = z.number().int().min(0);
export const page = z.number().int().min(1).max(10_000).default(1);

/** On a card that is a record, which must stay in the chat: the answer comes as a new card. */
export const beside = z.boolean().default(false);
