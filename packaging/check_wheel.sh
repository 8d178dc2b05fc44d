#!/usr/bin/env bash
# Build the wheel, install it outside the checkout and run it from there.
# Needs `python3 packaging/start.py develop` first, and borrows the dependencies of its .venv.
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)
python=$root/.venv/bin/python
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

site_packages() { "$1" -c 'import sysconfig; print(sysconfig.get_path("purelib"))'; }

"$python" -m build --outdir dist "$root" >build.log 2>&1 || { cat build.log; exit 1; }
"$python" -m venv --without-pip env
"$python" -m pip --python env/bin/python install --quiet --disable-pip-version-check --no-deps dist/*.whl
installed=$(site_packages env/bin/python)
# Python does not follow the .pth files of a folder added like this, so the checkout stays out of sight.
site_packages "$python" >"$installed/dependencies.pth"

diff --recursive "$root/resources" "$installed/windstudio/resources"
env/bin/windstudio assess --example --json --draws 100 >result.json
env/bin/python - <<'PYTHON'
import json, sys
import windstudio

assert windstudio.__file__.startswith(sys.prefix), windstudio.__file__
with open("result.json", encoding="utf-8") as file:
    year = json.load(file)["net_mwh"]["1"]
assert 0 < year["p90"] < year["p50"], year
print(f"The wheel assesses the example: P50 {year['p50']:.0f} MWh.")
PYTHON
XDG_CONFIG_HOME=$scratch QT_QPA_PLATFORM=offscreen timeout 120 env/bin/python -P "$root/packaging/check_window.py"
