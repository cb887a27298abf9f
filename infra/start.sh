#!/bin/sh
# App Service starts the server with this. An installation that has run on SQLite has its store copied to
# PostgreSQL once, and does not start until that has worked. The SQLite file stays as it is.
set -eu

store="$AGENTWRIGHT_DATA_DIR/agentwright.db"
if [ -n "${DATABASE_URL:-}" ] && [ -f "$store" ] && [ ! -f "$store.copied" ]; then
  node dist/cli/main.js store copy
  touch "$store.copied"
fi
exec node dist/cli/main.js serve
