#!/usr/bin/env bash
# Installs Agentwright outside the checkout, as a user would, and runs check, build, the library and serve there.
#   scripts/try-package.sh        from the tarball that `npm pack` makes
#   scripts/try-package.sh git    from this repository's last commit, by a git URL
set -euo pipefail
checkout="$(cd "$(dirname "$0")/.." && pwd)"
folder="$(mktemp -d)"
trap 'rm -rf "$folder"' EXIT

case "${1:-pack}" in
  pack)
    (cd "$checkout" && npm pack --silent --pack-destination "$folder")
    source="$(echo "$folder"/*.tgz)"
    ;;
  git) source="git+file://$checkout#$(git -C "$checkout" rev-parse HEAD)" ;;
  *)
    echo "Usage: $0 [pack|git]" >&2
    exit 2
    ;;
esac

mkdir "$folder/user"
cd "$folder/user"
echo '{ "private": true }' >package.json
npm install --no-audit --no-fund "$source"

agentwright="$PWD/node_modules/.bin/agentwright"
examples=node_modules/agentwright/examples
set -x
"$agentwright" check "$examples/repair-tickets.yaml"
"$agentwright" build "$examples/repair-tickets.yaml" --out declarative
"$agentwright" check declarative/appPackage.zip
"$agentwright" build "$examples/studio/equipment-desk.yaml" --out studio
"$agentwright" check studio/solution.zip

# The schemas are compiled at build time, so this fails if the package ships without them.
mkdir faulty
echo '{ "manifestVersion": "1.19", "accentColor": 1 }' >faulty/manifest.json
("$agentwright" check faulty || true) | grep 'accentColor must be text'

# The library, from a program that is compiled against the installed types and then run.
cp "$checkout"/test/library/consumer/* .
"$checkout/node_modules/.bin/tsc" --noEmit --module esnext --moduleResolution bundler
"$checkout/node_modules/.bin/tsc"
node program.mjs
node -e "require('agentwright').listRules(); require('agentwright/package.json')"

cd "$checkout"
node --import tsx scripts/try-server.ts "$agentwright"
