import type { Migration } from 'kysely';

export const search: Migration = { up: () => Promise.resolve() };
