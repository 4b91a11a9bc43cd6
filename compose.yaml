# The dashboard with its jobs on Celery workers: docker compose up --build
# For more workers, add --scale worker=3. One machine needs only the Dockerfile.
x-harpseal: &harpseal
  build: .
  restart: unless-stopped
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
    ports:
      - 127.0.0.1:8050:8050
  worker:
    <<: *harpseal
    command: [harpseal, worker]
    healthcheck:
      disable: true
  redis:
    image: redis:7-alpine
    command: [redis-server, --save, ""]
    healthcheck:
      test: [CMD, redis-cli, ping]
      interval: 5s
      timeout: 3s
      retries: 12
    restart: unless-stopped

volumes:
  harpseal:
