# RabbitMQ, one coordinator and any number of workers. See docs/deployment.md.
x-impactgrid: &impactgrid
  build:
    context: ..
    dockerfile: compose/Dockerfile
    args:
      PACKAGES: ${IMPACTGRID_PACKAGES:-}
  init: true
  restart: unless-stopped
  stop_grace_period: 20s
  depends_on: [rabbitmq]
  healthcheck:
    test: [CMD, curl, --fail, --silent, "http://127.0.0.1:8080/health"]
    interval: 15s
    timeout: 5s
    retries: 4
    start_period: 60s

x-settings: &settings
  IMPACTGRID_BROKER: amqp://impactgrid@rabbitmq:5672/
  IMPACTGRID_BROKER_PASSWORD: ${IMPACTGRID_BROKER_PASSWORD:?choose a password for the broker}
  IMPACTGRID_SOLVERS: "${IMPACTGRID_CONTAINER_SOLVERS:-}"

services:
  rabbitmq:
    image: rabbitmq:4.1
    # RabbitMQ finds its data by host name.
    hostname: rabbitmq
    restart: unless-stopped
    environment:
      RABBITMQ_DEFAULT_USER: impactgrid
      RABBITMQ_DEFAULT_PASS: ${IMPACTGRID_BROKER_PASSWORD:?choose a password for the broker}
    ports: ["127.0.0.1:5672:5672"]
    volumes: ["broker:/var/lib/rabbitmq"]
    healthcheck:
      test: [CMD, gosu, rabbitmq, rabbitmq-diagnostics, -q, check_port_connectivity]
      interval: 30s
      timeout: 20s
      retries: 3
      start_period: 60s

  coordinator:
    <<: *impactgrid
    command: [coordinator, --db, /data/impactgrid.db, --studies, /studies, --reports, /data/reports, --urls, "http://0.0.0.0:8080"]
    environment:
      <<: *settings
      IMPACTGRID_TOKEN: ${IMPACTGRID_TOKEN:?choose a token of 16 or more characters for the web view}
    ports: ["127.0.0.1:8080:8080"]
    volumes:
      - results:/data
      - ${IMPACTGRID_STUDIES:-../studies}:/studies:ro

  worker:
    <<: *impactgrid
    command: [worker, --threads, "${IMPACTGRID_WORKER_THREADS:-1}", --urls, "http://127.0.0.1:8080"]
    environment: *settings
    volumes:
      - ${IMPACTGRID_STUDIES:-../studies}:/studies:ro

volumes:
  broker:
  results:
