# The full image has the compiler that better-sqlite3 needs where its ready-made binary cannot be downloaded.
FROM node:22-bookworm AS build
WORKDIR /app
COPY package.json package-lock.json ./
# `prepare` builds the source. Without it, the install is a layer that a change to the source leaves alone.
RUN npm pkg delete scripts.prepare && npm ci --no-audit --no-fund
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts --no-audit --no-fund

FROM node:22-bookworm-slim
ENV NODE_ENV=production PORT=3978 AGENTWRIGHT_DATA_DIR=/data
WORKDIR /app
COPY --from=build /app/package.json /app/LICENSE ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/adaptiveCards adaptiveCards
COPY --from=build /app/examples examples
COPY --from=build /app/web web
COPY --from=build /app/dist dist
RUN install -d -o node -g node -m 700 /data
# The user `node`, by number, so that an orchestrator can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 3978
HEALTHCHECK --start-period=30s --timeout=10s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then(({ ok }) => process.exit(ok ? 0 : 1), () => process.exit(1))"]
ENTRYPOINT ["node", "/app/dist/cli/main.js"]
CMD ["serve"]
