#!/bin/sh
# Makes a Python for Windows in the folder $1, to run under Wine, and installs this checkout's wheel into it with the pip $2.
set -eu
home=$1 pip=$2

for program in wine x86_64-w64-mingw32-gcc micromamba; do
  command -v $program >/dev/null 2>&1 && continue
  echo "$program is missing. This needs micromamba, and: sudo apt-get install wine wine64 gcc-mingw-w64-x86-64-win32" >&2
  exit 1
done

if [ ! -f "$home/python/bcryptprimitives.dll" ]; then
  CONDA_OVERRIDE_WIN=10 micromamba create -y -q -p "$home/python" --platform win-64 --override-channels -c conda-forge python=3.13
  # Without this module, which does not work under Wine, Python finds the system's version in another way.
  rm -f "$home/python/DLLs/_wmi.pyd"
  # pip would take the dependencies for this system, and not those for Windows.
  $pip install -q --target "$home/uv" uv
  WINEPREFIX="$home/wine" WINEDEBUG=-all wine winecfg -v win10 2>/dev/null
  # cryptography takes its random bytes from this library, which Wine 8 lacks.
  x86_64-w64-mingw32-gcc -shared -x c - -o "$home/python/bcryptprimitives.dll" -ladvapi32 <<'SOURCE'
#include <windows.h>
BOOLEAN NTAPI SystemFunction036(PVOID buffer, ULONG size);
__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE data, SIZE_T size) { return SystemFunction036(data, size); }
SOURCE
fi

rm -rf "$home/wheel"
$pip wheel -q --no-deps -w "$home/wheel" .
"$home/uv/bin/uv" pip install -q --reinstall-package gostreport --target "$home/python/Lib/site-packages" \
  --python-platform x86_64-pc-windows-msvc --python-version 3.13 --only-binary :all: "$home"/wheel/*.whl
