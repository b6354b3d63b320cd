# Build from the root of the checkout: docker build -f deploy/Dockerfile -t usher .
# Deno's npm package needs glibc, so the base cannot be Alpine.
FROM node:22-bookworm-slim AS pack
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:22-bookworm-slim
RUN --mount=from=pack,source=/tmp,target=/packed \
  npm install --global --ignore-scripts /packed/usher-*.tgz \
  && npm cache clean --force \
  && install -d -o node -g node -m 700 /data
USER node
WORKDIR /data
ENV HOST=0.0.0.0 PORT=8000 DATA_DIR=/data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then((r) => process.exit(r.ok ? 0 : 1))"]
ENTRYPOINT ["usher"]
CMD ["serve"]
