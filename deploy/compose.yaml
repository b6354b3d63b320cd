# Usher with a PostgreSQL of its own. Put POSTGRES_PASSWORD (letters and digits), SECRET_KEY and Usher's other
# settings in deploy/.env, then: docker compose -f deploy/compose.yaml up --build -d
name: usher

services:
  usher:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    env_file: .env
    environment:
      DATABASE_URL: postgres://usher:${POSTGRES_PASSWORD:?set it in deploy/.env}@database/usher
      BACKUP_DIR: /data/backups
    ports:
      - 127.0.0.1:8000:8000
    volumes:
      - files:/data
    depends_on:
      database:
        condition: service_healthy
    init: true
    restart: unless-stopped
    stop_grace_period: 40s

  database:
    image: postgres:18
    environment:
      POSTGRES_USER: usher
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=usher]
      interval: 2s
      retries: 30
    shm_size: 256mb
    restart: unless-stopped

volumes:
  database:
  files:
