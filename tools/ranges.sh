#!/bin/sh
# Tries both ends of the ranges that pyproject.toml declares: make ranges
# Each end gets an environment in the folder $1, where it runs the fast tests and the documented flows. $2 is a pip.
set -eu
home=$1 pip=$2

command -v micromamba >/dev/null 2>&1 || { echo "micromamba is missing. It provides the two Pythons." >&2; exit 1; }
rm -rf "$home/uv" "$home/lowest" "$home/newest" "$home/wheel"
$pip install -q --target "$home/uv" uv
$pip wheel -q --no-deps -w "$home/wheel" .

install() {
  "$home/uv/bin/uv" pip install -q --python "$python" "$@"
}

status=0
for end in lowest newest; do
  python="$home/$end/bin/python"
  if [ $end = lowest ]; then wanted=python=3.11 resolution=lowest-direct; else wanted=python resolution=highest; fi
  micromamba create -y -q -p "$home/$end" --override-channels -c conda-forge $wanted
  install --resolution $resolution --only-binary :all: -r pyproject.toml
  # The tools of the tests must not move what the program runs on.
  "$home/uv/bin/uv" pip freeze -q --python "$python" | grep == >"$home/$end.txt"
  install --constraint "$home/$end.txt" --extra dev -r pyproject.toml "$home"/wheel/*.whl
  echo "$end: $("$python" --version), with the versions in $home/$end.txt"
  "$python" -m pytest -q -m "not slow" -p no:cacheprovider || status=1
  "$python" -m tools.flows || status=1
done
exit $status
