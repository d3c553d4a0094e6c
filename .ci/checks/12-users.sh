#!/usr/bin/env bash
# Files as users save them, through the launcher, and the library inside a host program that misbehaves.
set -euo pipefail
source .ci/common.sh
needs_shared "users' files and a host program"

if command -v python3 >/dev/null; then
  python3 ../shared/inputs/run.py
  python3 ../shared/inputs/run.py ../shared/inputs/{meaning,joins,metrics}/*
else
  not_checked "users' files through the launcher: Python is not installed"
fi
bash ../shared/service/run faults unload floats
