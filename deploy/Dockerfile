FROM python:3.13-slim AS build
COPY . /source
RUN python -m venv /opt/dripwatch \
    && /opt/dripwatch/bin/pip install --no-cache-dir -c /source/constraints.txt /source

FROM python:3.13-slim
RUN useradd --system --create-home --uid 10001 dripwatch \
    && install -d -o dripwatch -m 700 /data
COPY --from=build /opt/dripwatch /opt/dripwatch
ENV PATH=/opt/dripwatch/bin:$PATH DRIPWATCH_DATA_DIR=/data
USER dripwatch
WORKDIR /data
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=60s \
    CMD ["python", "-c", "import urllib.request as r; r.urlopen('http://127.0.0.1:8000/healthz', timeout=10)"]
ENTRYPOINT ["dripwatch"]
CMD ["serve", "--host", "0.0.0.0"]
