# Put DOMAIN and POSTGRES_PASSWORD (letters and digits) in a file .env beside this one.
name: dripwatch

services:
  dripwatch:
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    command: ["serve", "--host", "0.0.0.0", "--workers", "2"]
    environment:
      DRIPWATCH_DATABASE_URL: postgresql://dripwatch:${POSTGRES_PASSWORD:?set it in .env}@postgres/dripwatch
      DRIPWATCH_PUBLIC_URL: https://${DOMAIN:?set it in .env}
      DRIPWATCH_METRICS_TOKEN: ${METRICS_TOKEN:-}
      # Safe because the port is not published: only Caddy can reach it.
      DRIPWATCH_TRUSTED_PROXIES: "*"
    volumes:
      - data:/data
    depends_on:
      postgres:
        condition: service_healthy
    stop_grace_period: 60s
    restart: unless-stopped

  postgres:
    image: postgres:16
    environment:
      POSTGRES_USER: dripwatch
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: ["CMD", "pg_isready", "-h", "127.0.0.1", "-U", "dripwatch"]
      interval: 5s
      retries: 20
    restart: unless-stopped

  caddy:
    image: caddy:2
    environment:
      DOMAIN: ${DOMAIN:?set it in .env}
    ports:
      - "80:80"
      - "443:443"
    volumes:
      - ./Caddyfile:/etc/caddy/Caddyfile:ro
      - caddy:/data
    restart: unless-stopped

volumes:
  caddy:
  data:
  postgres:
