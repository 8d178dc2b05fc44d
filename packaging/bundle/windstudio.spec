"""PyInstaller's recipe, for Linux, Windows and macOS. build.py runs it."""

import sys
from pathlib import Path

sys.path.insert(0, SPECPATH)
import contents
import icons
import licences

from windstudio import __version__
from windstudio.io.projects.project_file import SUFFIX

work, on_linux = Path(workpath), sys.platform == "linux"
texts = Path(sys.argv[1])

analysis = Analysis(
    [str(Path(SPECPATH, "entry.py"))],
    pathex=[str(contents.ROOT)],
    datas=contents.data_files(),
    hiddenimports=contents.HIDDEN_MODULES,
    excludes=contents.UNUSED_MODULES,
)
binaries = [entry for entry in analysis.binaries if contents.is_needed(entry[0])]
if on_linux:  # the other systems keep Qt's libraries elsewhere, and lend none of their own
    binaries = contents.without_orphans(binaries)
files = [entry for entry in analysis.datas if entry[2] != "SYMLINK" and contents.is_needed(entry[0])]
dropped = {Path(entry[0]) for entry in [*analysis.binaries, *analysis.datas] if entry[2] != "SYMLINK"}
dropped -= {Path(entry[0]) for entry in [*binaries, *files]}
files += [e for e in analysis.datas if e[2] == "SYMLINK" and Path(e[0]).parent / e[1] not in dropped]

sources = [source for _, source, kind in [*analysis.pure, *binaries, *files] if kind != "SYMLINK" and source]
files += licences.gather(sources, work / "licences", texts)

icon = None if on_linux else str(icons.write(work / ("icon.ico" if sys.platform == "win32" else "icon.icns")))
modules = PYZ(analysis.pure)


def executable(name, **options):
    return EXE(modules, analysis.scripts, exclude_binaries=True, name=name, icon=icon, upx=False, **options)


executables = [executable("windstudio", console=True)]
if not on_linux:  # there, a program has either a console or none; macOS sends a double-clicked file as an event
    executables.insert(0, executable("windstudio-window", console=False, argv_emulation=sys.platform == "darwin"))
folder = COLLECT(*executables, binaries, files, name="WindStudio", upx=False)

if sys.platform == "darwin":
    project_type = "org.windstudio.project"
    BUNDLE(
        folder,
        name="WindStudio.app",
        icon=icon,
        version=__version__,
        bundle_identifier="org.windstudio.WindStudio",
        info_plist={
            "CFBundleExecutable": "windstudio-window",
            "LSBackgroundOnly": False,
            "NSHighResolutionCapable": True,
            "CFBundleDocumentTypes": [
                {
                    "CFBundleTypeName": "WindStudio project",
                    "CFBundleTypeRole": "Editor",
                    "CFBundleTypeIconFile": "icon.icns",
                    "LSHandlerRank": "Owner",
                    "LSItemContentTypes": [project_type],
                }
            ],
            "UTExportedTypeDeclarations": [
                {
                    "UTTypeIdentifier": project_type,
                    "UTTypeConformsTo": ["public.data"],
                    "UTTypeTagSpecification": {"public.filename-extension": [SUFFIX[1:]]},
                }
            ],
        },
    )
