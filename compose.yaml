# MechLab on PostgreSQL and Redis, with separate workers. docs/running.md says what to set.
x-mechlab: &mechlab
  build: .
  restart: unless-stopped
  environment:
    SECRET_KEY: ${SECRET_KEY:?set SECRET_KEY in .env}
    ALLOWED_HOSTS: ${ALLOWED_HOSTS:-localhost}
    MECHLAB_HTTPS: ${MECHLAB_HTTPS:-false}
    TIME_ZONE: ${TIME_ZONE:-UTC}
    DATABASE_URL: postgres://mechlab:${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}@postgres/mechlab
    REDIS_URL: redis://redis/0
  depends_on:
    migrate: {condition: service_completed_successfully}
    redis: {condition: service_healthy}

services:
  migrate:
    <<: *mechlab
    command: mechlab manage migrate --no-input
    restart: "no"
    depends_on:
      postgres: {condition: service_healthy}
  web:
    <<: *mechlab
    ports: ["127.0.0.1:8000:8000"]
  marking:
    <<: *mechlab
    command: celery -A mechlab.site worker --queues=marking --concurrency=2
  analysis:
    <<: *mechlab
    command: celery -A mechlab.site worker --queues=analysis --concurrency=2
  sweep:
    <<: *mechlab
    command: celery -A mechlab.site beat
  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: mechlab
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD in .env}
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck: {test: pg_isready -h 127.0.0.1 -U mechlab, interval: 5s}
  redis:
    image: redis:7
    restart: unless-stopped
    healthcheck: {test: redis-cli ping, interval: 5s}

volumes:
  database:
