# The dashboard with its jobs on Celery workers: docker compose up --build
# For more workers, add --scale worker=3. One machine needs only the Dockerfile.
x-service: &service
  restart: unless-stopped
  logging:
    driver: json-file
    options: {max-size: 10m, max-file: "5"}

x-harpseal: &harpseal
  <<: *service
  build: .
  environment:
    HARPSEAL_REDIS_URL: redis://redis:6379/0
    # Local names are always served. List others here if your proxy passes its own name on.
    HARPSEAL_ALLOWED_HOSTS: ${HARPSEAL_ALLOWED_HOSTS:-localhost,web}
  # Shared, so that a worker reads the uploads and the web server reuses the worker's results.
  volumes:
    - harpseal:/var/lib/harpseal
  depends_on:
    redis:
      condition: service_healthy

services:
  web:
    <<: *harpseal
    mem_limit: 4g  # twice what twenty busy users reach
    ports:
      - 127.0.0.1:8050:8050
  worker:
    <<: *harpseal
    command: [harpseal, worker]
    mem_limit: 4g  # two jobs of HARPSEAL_JOB_MB, and the worker itself
    healthcheck:
      disable: true
  redis:
    <<: *service
    image: redis:7-alpine
    mem_limit: 512m
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      timeout: 3s
      retries: 12

volumes:
  harpseal:
