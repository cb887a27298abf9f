import { type FileHandle, open } from 'node:fs/promises';
import type SQLite from 'better-sqlite3';
import { type DatabaseConnection, SqliteDriver } from 'kysely';

const KEPT_STATEMENTS = 500;

/**
 * Kysely's driver, changed for speed. A statement is prepared once, and a commit does not hold up the
 * process until it is on disk: its caller alone waits, for a flush that it shares with the commits around it.
 * Nothing is acknowledged before that, so it is as durable as `synchronous = FULL`.
 */
export class SharedFlushDriver extends SqliteDriver {
  private readonly opened: { database?: SQLite.Database };
  private readonly waiting: (() => void)[] = [];
  private isHeld = false;
  private changes: SQLite.Statement | undefined;
  private changesSeen: unknown = 0;
  private log: Promise<FileHandle> | undefined;
  private flushing: Promise<unknown> = Promise.resolve();
  private nextFlush: Promise<void> | undefined;

  /** `connect` gives a database in WAL mode, with `synchronous = NORMAL`. */
  constructor(connect: () => SQLite.Database) {
    const opened: SharedFlushDriver['opened'] = {};
    super({
      database() {
        const database = (opened.database = connect());
        const statements = new Map<string, SQLite.Statement>();
        return Promise.resolve({
          close: () => void database.close(),
          prepare(sql) {
            // Lists of any length make endless statements. The usual ones are soon back.
            if (statements.size > KEPT_STATEMENTS) statements.clear();
            const statement = statements.get(sql) ?? database.prepare(sql);
            statements.set(sql, statement);
            return statement;
          },
        });
      },
    });
    this.opened = opened;
  }

  // Kysely's own lock wakes everyone who waits, each time that it is released.
  override async acquireConnection(): Promise<DatabaseConnection> {
    if (this.isHeld) await new Promise<void>((resolve) => this.waiting.push(resolve));
    this.isHeld = true;
    return super.acquireConnection();
  }

  override async releaseConnection(): Promise<void> {
    const { database } = this.opened;
    this.changes ??= database?.prepare('select total_changes()').pluck();
    const before = this.changesSeen;
    const changes = (this.changesSeen = this.changes?.get());
    await super.releaseConnection();
    const next = this.waiting.shift();
    this.isHeld = next !== undefined;
    next?.();
    if (database && changes !== before) await this.flush(`${database.name}-wal`);
  }

  /** On a full disk SQLite has rolled back by itself, and the error of a second rollback would hide the real one. */
  override async rollbackTransaction(connection: DatabaseConnection): Promise<void> {
    if (this.opened.database?.inTransaction) await super.rollbackTransaction(connection);
  }

  override async destroy(): Promise<void> {
    await this.flushing;
    await this.log?.then((file) => file.close());
    await super.destroy();
  }

  /** A flush that is under way may have missed this commit, so it joins the next one. */
  private flush(path: string): Promise<void> {
    if (this.nextFlush) return this.nextFlush;
    const flush = this.flushing.then(async () => {
      this.nextFlush = undefined;
      // SQLite holds no lock on this file, so closing it here releases none.
      await (await (this.log ??= open(path, 'r+'))).datasync();
    });
    this.flushing = flush.catch(() => undefined);
    return (this.nextFlush = flush);
  }
}
