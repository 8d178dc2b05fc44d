"""Build the stand-alone bundle for this system. Needs `pip install ".[bundle]"`."""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

from contents import ROOT
from licences import NEEDED_TEXTS

HERE = Path(__file__).resolve().parent
_INSTALLERS = {"linux": "linux", "win32": "windows"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "dist", help="default: dist in the checkout")
    parser.add_argument(
        "--licence-texts",
        type=Path,
        default=Path("/usr/share/common-licenses"),
        metavar="FOLDER",
        help=f"holds the files {', '.join(NEEDED_TEXTS)}; default: Debian's",
    )
    options = parser.parse_args()
    folder, texts = options.folder.resolve(), options.licence_texts.resolve()
    if missing := [name for name in NEEDED_TEXTS if not (texts / name).is_file()]:
        parser.error(f"{texts} lacks {', '.join(missing)}, which must ship with Qt and the fonts: see --licence-texts")
    places = ["--distpath", str(folder), "--workpath", str(folder / "work")]
    recipe = [str(HERE / "windstudio.spec"), "--", str(texts)]
    if subprocess.call([sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level=WARN", *places, *recipe]):
        sys.exit("The build failed; the cause is above.")
    if sys.platform not in _INSTALLERS:  # an app is signed as it is, and installed by dragging
        return print(f"Built {folder / 'WindStudio.app'}")
    bundle = folder / "WindStudio"
    shutil.move(bundle / "_internal" / "licences", bundle)
    shutil.copytree(HERE / _INSTALLERS[sys.platform], bundle, dirs_exist_ok=True)
    size = sum(path.lstat().st_size for path in bundle.rglob("*"))
    print(f"Built {bundle}: {size / 1e6:.0f} MB")


if __name__ == "__main__":
    main()
