FROM python:3.12-slim
ENV PYTHONUNBUFFERED=1 OPENBLAS_NUM_THREADS=1 MECHLAB_DATA=/data PATH=/app/.venv/bin:$PATH
WORKDIR /app
COPY . .
RUN pip install --no-cache-dir uv \
    && uv sync --frozen --no-default-groups --no-editable --compile-bytecode --no-cache \
    && useradd --system --create-home mechlab \
    && install -d -o mechlab /data
USER mechlab
EXPOSE 8000
CMD ["gunicorn", "--config", "python:mechlab.site.gunicorn", "mechlab.site.wsgi"]
