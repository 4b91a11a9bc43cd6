FROM python:3.11-slim

# Only the volume need be writable. It is the home folder too, for the libraries that write there.
ENV PYTHONUNBUFFERED=1 \
    HOME=/var/lib/harpseal \
    NUMBA_CACHE_DIR=/opt/harpseal/kernels \
    HARPSEAL_CACHE_DIR=/var/lib/harpseal/cache \
    HARPSEAL_DATA_DIR=/var/lib/harpseal/data

WORKDIR /opt/harpseal/source
COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md ./
COPY harpseal harpseal
COPY assets assets
COPY data data
RUN pip install --no-cache-dir --no-deps .
RUN python -I -c "from harpseal.dashboard.warm_up import warm_up; warm_up()" \
    && chmod -R a=rX "$NUMBA_CACHE_DIR" \
    && rm -rf /var/lib/harpseal
# OpenShift runs it as a user of its own choice, in group 0.
RUN install -d -m 770 -o 10001 -g 0 /var/lib/harpseal

USER 10001
# Python's temporary files, and with them the jobs' folder, go here if /tmp is read-only.
WORKDIR /var/lib/harpseal
VOLUME /var/lib/harpseal
EXPOSE 8050
# Every unknown path answers 200, so the check reads the body. Unlike urllib, it uses no proxy.
HEALTHCHECK --interval=30s --timeout=10s --start-period=180s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8050); c.request('GET', '/healthz'); assert c.getresponse().read() == b'OK'"]
# harpseal serve is gunicorn, with the settings that background jobs need.
CMD ["harpseal", "serve", "--host", "0.0.0.0", "--port", "8050"]
