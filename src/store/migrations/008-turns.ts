import type { Migration } from 'kysely';

export const turns: Migration = { up: () => Promise.resolve() };
