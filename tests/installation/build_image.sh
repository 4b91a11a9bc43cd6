#!/bin/sh
# Build the Dockerfile with buildah, where there is no Docker engine and no registry of images.
# Debian's own Python 3.11 stands in for the base. The image's files are left in FOLDER/root and its
# settings in FOLDER/image.json. buildah's store is in FOLDER too, so that no real build finds the
# stand-in under the real base's name.
set -eu
folder=$1
PATH="$PATH:/usr/sbin"
[ "$(id -u)" = 0 ] || { echo "Building and trying the image needs root." >&2; exit 1; }
if ! command -v buildah >/dev/null || ! command -v debootstrap >/dev/null; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq buildah debootstrap >/dev/null
fi
export BUILDAH_ISOLATION=chroot
b() { buildah --root "$folder/store" --runroot "$folder/run" --storage-driver vfs "$@"; }

debootstrap --variant=minbase --include=python3,python3-venv bookworm "$folder/base" >/dev/null
chroot "$folder/base" python3 -m venv /usr/local/python
sed 's/ ;.*//' requirements.txt > "$folder/wanted.txt"  # markers would be judged by our own Python
pip download --quiet --python-version 3.11 --only-binary :all: --dest "$folder/base/wheels" \
    -r "$folder/wanted.txt" hatchling
base=$(b from scratch)
b add --quiet "$base" "$folder/base" / >/dev/null
b config --env PATH=/usr/local/python/bin:/usr/bin:/bin \
    --env PIP_NO_INDEX=1 --env PIP_FIND_LINKS=/wheels "$base"
b commit --quiet --rm "$base" "docker.io/library/$(sed -n 's/^FROM //p' Dockerfile)"

b build --pull-never --format docker --tag harpseal .
b inspect --type image harpseal > "$folder/image.json"
ln -s "$(b mount "$(b from --pull-never harpseal)")" "$folder/root"
