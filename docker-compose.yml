# A simulated bank with everything around it: docker compose up
# Console http://localhost:8080, Grafana :3000, Prometheus :9090, Alertmanager :9093. Nothing listens beyond loopback.
services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      CLUSTER_ID: cnVud2F0Y2gtY29tcG9zZQ
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:29093
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:29093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # One broker. Exactly-once processing would otherwise wait for three.
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-broker-api-versions.sh, --bootstrap-server, "kafka:19092"]
      interval: 15s
      timeout: 15s
      retries: 10

  schema-registry:
    image: confluentinc/cp-schema-registry:8.0.0
    restart: unless-stopped
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      SCHEMA_REGISTRY_HOST_NAME: schema-registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:19092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1
    ports: ["127.0.0.1:8081:8081"]
    healthcheck:
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/8081"]
      interval: 5s
      timeout: 5s
      retries: 30

  runwatch:
    build: .
    restart: unless-stopped
    depends_on:
      schema-registry: {condition: service_healthy}
    command: serve --bootstrap-server kafka:19092 --schema-registry http://schema-registry:8081 --partitions 4
    environment:
      # No token, because the port is published on loopback only.
      RUNWATCH_HTTP_OPEN: "true"
      # The demo's days lie in the past, where alerts would page no one. Remove it for a real feed.
      RUNWATCH_PAGING_MAX_AGE: "off"
      # The simulated bank's sources of funding, whose capacities come as events. Name your own for a real feed.
      RUNWATCH_FUNDING_HOURS_FHLB: "08:00-15:00"
      RUNWATCH_FUNDING_LEAD_FHLB: "2h"
      RUNWATCH_FUNDING_COST_FHLB: "0.046"
      RUNWATCH_FUNDING_HOURS_WINDOW: "08:00-18:00"
      RUNWATCH_FUNDING_LEAD_WINDOW: "1h"
      RUNWATCH_FUNDING_COST_WINDOW: "0.05"
      RUNWATCH_FUNDING_HOURS_BROKERED: "09:00-16:00"
      RUNWATCH_FUNDING_LEAD_BROKERED: "2d"
      RUNWATCH_FUNDING_COST_BROKERED: "0.053"
    mem_limit: 2g
    stop_grace_period: 40s
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["runwatch:/data"]

  demo:
    build: .
    depends_on:
      runwatch: {condition: service_healthy}
    # Plays once: a second time, its events would be rejected as too old. To see it again, docker compose down -v.
    entrypoint: [bash, -c, 'test -e played || { runwatch "$$@" && touch played; }', demo]
    command: demo --feed-only --pace 60 --bootstrap-server kafka:19092 --schema-registry http://schema-registry:8081
    healthcheck: {disable: true}
    mem_limit: 1g
    volumes: ["demo:/data"]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    command:
      - --config.file=/etc/prometheus/prometheus.yml
      - --storage.tsdb.path=/prometheus
      # Under the default of 15 days, a backfilled history would be deleted as soon as it was found.
      - --storage.tsdb.retention.time=50y
      - --storage.tsdb.retention.size=20GB
      # Together these make each alert's runbook link work.
      - --web.external-url=http://localhost:9090
      - --web.user-assets=/docs
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./prometheus:/etc/prometheus:ro", "./docs:/docs:ro", "prometheus:/prometheus"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]
      interval: 10s
      timeout: 5s
      retries: 12

  alertmanager:
    image: prom/alertmanager:v0.28.1
    restart: unless-stopped
    command:
      - --config.file=/etc/alertmanager/alertmanager.yml
      - --storage.path=/alertmanager
      - --web.external-url=http://localhost:9093
      - --cluster.listen-address=
    ports: ["127.0.0.1:9093:9093"]
    volumes: ["./prometheus/alertmanager.yml:/etc/alertmanager/alertmanager.yml:ro", "alertmanager:/alertmanager"]
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9093/-/ready"]
      interval: 10s
      timeout: 5s
      retries: 12

  grafana:
    image: grafana/grafana:12.2.1
    restart: unless-stopped
    depends_on:
      prometheus: {condition: service_healthy}
      runwatch: {condition: service_healthy}
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_AUTH_ANONYMOUS_ORG_ROLE: Viewer
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/treasury.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ./grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ./grafana/dashboards:/etc/grafana/dashboards:ro
      - grafana:/var/lib/grafana
    healthcheck:
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]
      interval: 10s
      timeout: 5s
      retries: 12

volumes:
  kafka:
  runwatch:
  demo:
  prometheus:
  alertmanager:
  grafana:
