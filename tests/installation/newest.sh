#!/bin/sh
# Install harpseal as `pip install .` does on a newer Python, with the newest versions that its
# bounds allow, and run the tests of what it asks of nutpie and ArviZ.
set -eu
VERSION=3.14  # the newest for which nutpie has wheels
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

runs() { "$1" -c 'import ensurepip' >/dev/null 2>&1; }

if [ -n "${NEWEST_PYTHON:-}" ]; then
    python=$NEWEST_PYTHON
elif runs "python$VERSION"; then
    python=python$VERSION
elif command -v micromamba >/dev/null; then
    micromamba create --quiet --yes --prefix "$scratch/python" -c conda-forge "python=$VERSION"
    python=$scratch/python/bin/python
else
    echo "Install Python $VERSION or micromamba, or set NEWEST_PYTHON to Python 3.12 or later." >&2
    exit 1
fi

"$python" -m venv "$scratch/venv"
PATH="$scratch/venv/bin:$PATH"
pip install --quiet --no-compile '.[celery]' pytest playwright
python --version
pip list 2>/dev/null | grep -Ei '^(arviz|numba|numpy|nutpie) '
python -c 'import arviz, sys; sys.exit(arviz.__version__ < "1" and "A bound shuts out ArviZ 1.")'
NUMBA_CACHE_DIR="$scratch/kernels" pytest -p no:cacheprovider \
    tests/models/tinker_2023/test_sampling.py tests/abundance/test_draws.py \
    -k 'simulated_herd or interruption or one_chain_apart or arviz_opens'
