#!/bin/sh
# Install those of the named Debian packages that are missing, or print the command that would.
if ! command -v dpkg-query >/dev/null; then
    echo "This system has no apt. If they are missing, install its packages for: $*" >&2
    echo "Pango is 'brew install pango' on macOS and 'sudo dnf install pango' on Fedora." >&2
    exit 0
fi
missing=""
for package in "$@"; do
    dpkg-query --show --showformat='${Status}' "$package" 2>/dev/null | grep -q "ok installed" || missing="$missing $package"
done
[ -z "$missing" ] && exit 0
as_root=""
[ "$(id -u)" = 0 ] || as_root="sudo -n"
# shellcheck disable=SC2086
if ! { $as_root apt-get update -qq && $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing; }; then
    echo "Run this, then try again: sudo apt-get install$missing" >&2
    exit 1
fi
