#!/bin/sh
# Installs veraPDF and its Java from conda-forge into $VERAPDF_HOME, unless they are there.
set -eu

[ -x "$VERAPDF_HOME/bin/verapdf" ] && exit 0
for installer in micromamba mamba conda; do
  if command -v $installer >/dev/null 2>&1; then
    exec $installer create -y -q -p "$VERAPDF_HOME" --override-channels -c conda-forge verapdf
  fi
done
echo "veraPDF is installed with micromamba, mamba or conda, and none is here." >&2
echo "Install one, or set VERAPDF_HOME to a folder that has bin/verapdf." >&2
exit 1
