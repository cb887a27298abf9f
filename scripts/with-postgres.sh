#!/usr/bin/env bash
# Runs a command with TEST_DATABASE_URL set to a private PostgreSQL cluster on loopback, which goes when it ends.
set -euo pipefail

# Debian keeps the server's programs off the PATH.
PATH="$(printf '%s\n' /usr/lib/postgresql/*/bin | sort -V | tail -1):$PATH"
folder="$(mktemp -d)"

# PostgreSQL refuses to run as root.
as_owner=()
if [ "$(id -u)" = 0 ]; then
  chown postgres "$folder"
  as_owner=(runuser -u postgres --)
fi
cluster() { (cd "$folder" && ${as_owner[@]+"${as_owner[@]}"} "$(command -v "$1")" -D "$folder/data" "${@:2}" >/dev/null); }

finish() {
  if [ -f "$folder/data/postmaster.pid" ]; then cluster pg_ctl stop -m immediate; fi
  rm -rf "$folder"
}
trap finish EXIT

port="$(node -e "const server = net.createServer().listen(0, '127.0.0.1', () => {
  console.log(String(server.address().port));
  server.close();
})")"
# English order, as on most real servers, shows up a query that counts on byte order.
cluster initdb -U postgres -A trust -E UTF8 --no-locale --locale-provider icu --icu-locale en-US --no-sync
cluster pg_ctl start -l "$folder/log" \
  -o "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories='' -c fsync=off -c max_connections=500"

TEST_DATABASE_URL="postgres://postgres@127.0.0.1:$port/postgres" "$@"
