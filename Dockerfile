FROM python:3.11-slim

# Compiled kernels stay in the image, outside the volume.
ENV PYTHONUNBUFFERED=1 \
    HOME=/home/harpseal \
    NUMBA_CACHE_DIR=/home/harpseal/kernels \
    HARPSEAL_JOBS_DIR=/home/harpseal/jobs \
    HARPSEAL_CACHE_DIR=/var/lib/harpseal/cache \
    HARPSEAL_DATA_DIR=/var/lib/harpseal/data

WORKDIR /opt/harpseal
COPY requirements.txt ./
RUN pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md ./
COPY harpseal harpseal
COPY assets assets
COPY data data
RUN pip install --no-cache-dir --no-deps .
RUN install -d -m 700 -o 10001 /home/harpseal /var/lib/harpseal

USER 10001
WORKDIR /home/harpseal
RUN python -c "from harpseal.dashboard.server import warm_up; warm_up()"
VOLUME /var/lib/harpseal
EXPOSE 8050
# Every unknown path answers 200, so the check reads the body. Unlike urllib, it uses no proxy.
HEALTHCHECK --interval=30s --timeout=10s --start-period=180s \
    CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8050); c.request('GET', '/healthz'); assert c.getresponse().read() == b'OK'"]
# harpseal serve is gunicorn, with the settings that background jobs need.
CMD ["harpseal", "serve", "--host", "0.0.0.0", "--port", "8050"]
