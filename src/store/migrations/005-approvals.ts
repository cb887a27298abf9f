import type { Migration } from 'kysely';

export const approvals: Migration = { up: () => Promise.resolve() };
