# Sourced by examples/run and tests/run: makes sure that what they need is there.

# has PROBE: a command, or pc:NAME for a pkg-config module, or a path.
has() {
    case $1 in
    pc:*) pkg-config --exists "${1#pc:}" 2>/dev/null ;;
    /*) compgen -G "$1" >/dev/null ;;
    *) command -v "$1" >/dev/null ;;
    esac
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

# need PROBE=DEBIAN_PACKAGE...: installs what is missing on Debian, and names it elsewhere.
need() {
    local pair missing=()
    for pair in "$@"; do
        has "${pair%=*}" || missing+=("${pair##*=}")
    done
    [ ${#missing[@]} -eq 0 ] && return
    if ! has apt-get || { [ "$(id -u)" -ne 0 ] && ! has sudo; }; then
        echo "Please install these (Debian's names), then run this again: ${missing[*]}" >&2
        exit 1
    fi
    echo "Installing from Debian: ${missing[*]}"
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

need_build_tools() {
    need cc=gcc /usr/include/stdio.h=libc6-dev meson=meson ninja=ninja-build pkg-config=pkg-config \
        pc:libzip=libzip-dev pc:expat=libexpat1-dev pc:xlsxwriter=libxlsxwriter-dev
}

# configure FOLDER OPTION...: looks again each time, since packages may have come since.
configure() {
    local log again=()
    [ -f "$1/build.ninja" ] && again=(--reconfigure)
    log=$(meson setup "${again[@]}" "$@" 2>&1) || { echo "$log" >&2; return 1; }
}
