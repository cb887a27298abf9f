import type { Migration } from 'kysely';

export const api: Migration = { up: () => Promise.resolve() };
