#!/bin/sh
# Install WindStudio for this user: the program, its menu entry, its icon, and opening .windstudio files.
#   install.sh            install, or replace an earlier version
#   install.sh --remove   take it away again; projects and preferences stay
set -eu
here=$(cd "$(dirname "$0")" && pwd -P)
data=${XDG_DATA_HOME:-$HOME/.local/share}
program=$data/windstudio-program
command=$HOME/.local/bin/windstudio
entry=$data/applications/windstudio.desktop
type=$data/mime/packages/windstudio.xml
icon=$data/icons/hicolor/scalable/apps/windstudio.svg

is_our_command() { [ "$(readlink "$command")" = "$program/windstudio" ]; }

install() {
    [ -x "$here/windstudio" ] || { echo "Run the install.sh that lies in the built bundle." >&2; exit 2; }
    mkdir -p "${command%/*}" "${entry%/*}" "${type%/*}" "${icon%/*}"
    # Copied aside first, so that a full disk leaves the earlier version working.
    copy=$(mktemp -d "$program.XXXXXX")
    trap 'rm -rf "$copy"' EXIT
    cp -a "$here/." "$copy"
    rm -rf "$program"
    mv "$copy" "$program"
    cp "$program/_internal/windstudio/resources/icons/windstudio.svg" "$icon"
    cp "$program/windstudio.xml" "$type"
    # A desktop entry unescapes twice: as a string, and as a quoted argument.
    quoted=$(printf '%s' "$program/windstudio" | sed 's/["`$\\]/\\&/g; s/\\/\\\\/g; s/%/%%/g')
    { grep -v '^Exec=' "$program/windstudio.desktop"; printf 'Exec="%s" %%f\n' "$quoted"; } >"$entry"
    if [ -e "$command" ] && ! is_our_command; then
        echo "$command is another program, and is left as it is."
    else
        ln -sf "$program/windstudio" "$command"
    fi
    echo "WindStudio is installed in $program."
}

remove() {
    if is_our_command; then rm "$command"; fi
    rm -rf "$program" "$entry" "$type" "$icon"
    echo "WindStudio is removed."
}

refresh() { if command -v "$1" >/dev/null && [ -d "$2" ]; then "$1" "$2" 2>/dev/null; fi; }

case "$*" in
"") install ;;
--remove) remove ;;
*) echo "Usage: install.sh [--remove]" >&2; exit 2 ;;
esac
refresh update-mime-database "$data/mime"
refresh update-desktop-database "$data/applications"
