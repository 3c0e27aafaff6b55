# shellcheck shell=bash
# What ./run, tests/run and .ci/run share: installing packages, and building.
# Set-up writes only to standard error, reads no standard input and keeps the current folder.

root=$(CDPATH='' cd -- "$(dirname -- "${BASH_SOURCE[0]}")/../.." && pwd -P)
jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc 2>/dev/null || getconf _NPROCESSORS_ONLN)}

say() { printf 'treeweigh: %s\n' "$*" >&2; }

# The program's exit codes 0, 1 and 3 are verdicts on its input, so set-up fails with 2.
die() {
    say "$@"
    exit 2
}

# alone FOLDER COMMAND…: runs the command while no other set-up holds the folder.
alone() {
    local folder=$1
    shift
    mkdir -p -- "$folder" || die "cannot create $folder"
    (
        if command -v flock >/dev/null && ! flock --nonblock 9; then
            say "waiting for another set-up in $folder"
            flock 9
        fi
        "$@" 9<&-
    ) 9<"$folder" </dev/null >&2 || exit 2
}

# packages JOB…: prints their entries in the list of packages, one to a line.
packages() {
    awk -v jobs=" $* " 'index(jobs, " " $1 " ") && NF { for (i = 2; i <= NF; i++) print $i }' \
        "$root/src/setup/packages"
}

has_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# missing JOB…: prints the entries that no installed package satisfies.
missing() {
    local installed entry
    installed=$(dpkg-query --show --showformat='${db:Status-Status}=${Package} ')
    for entry in $(packages "$@"); do
        # Boost's versions conflict with each other, so the one that is here stays.
        if [[ $entry == libboost* ]] &&
            [[ -e /usr/include/boost/version.hpp || -e /usr/local/include/boost/version.hpp ]]; then
            continue
        fi
        [[ " $installed" =~ \ installed=(${entry//+/\\+})\  ]] || echo "$entry"
    done
}

# Reads entries, and prints for each the first package that apt offers.
offered() {
    local entry name
    while read -r entry; do
        for name in ${entry//|/ }; do
            if [[ $entry != *'|'* || $(LC_ALL=C apt-cache policy "^$name\$") == *'Candidate: '[0-9]* ]]; then
                break
            fi
        done
        echo "$name"
    done
}

apt_get() {
    local command=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600 "$@")
    if ((EUID == 0)); then "${command[@]}"; else sudo "${command[@]}"; fi
}

# install_missing FLAG JOB…: FLAG is apt-get's --yes or --download-only.
install_missing() {
    local flag=$1 wanted as_root
    shift
    wanted=$(missing "$@")
    [[ $wanted ]] || return 0
    say "missing packages: $(offered <<<"$wanted" | xargs)"
    as_root="as root, run: apt-get update && apt-get install $(offered <<<"$wanted" | xargs)"
    if ((EUID != 0)); then
        command -v sudo >/dev/null || die "there is no sudo here; $as_root"
        # Asked here, since a refusal would otherwise pass for a failed update, and be met twice.
        sudo env true || die "sudo was refused; $as_root"
    fi
    # One broken source fails the update, and the others may still have all that is needed.
    apt_get update || say "apt-get update failed; trying the lists that are here"
    # shellcheck disable=SC2046 # one word for each package
    apt_get install --yes "$flag" --no-remove --no-install-recommends $(offered <<<"$wanted") ||
        die "could not install them; if you have them by other means, set TREEWEIGH_NO_INSTALL=1"
}

# need JOB…: installs what they lack. Without apt, the build finds out whether all is here.
need() {
    if [[ ${TREEWEIGH_NO_INSTALL:-} ]] || ! has_apt; then
        unchecked="this needs what Debian calls: $(packages "$@" | sed 's/.*|//' | xargs)"
    elif [[ $(missing "$@") ]]; then
        alone "$root" install_missing --yes "$@"
    fi
}

# cached FOLDER NAME: prints a setting of that build.
cached() { sed -n "s/^$2:[A-Z]*=//p" "$1/CMakeCache.txt" 2>/dev/null; }

configure_if_needed() {
    local folder=$1 setting flags=() stale='' first='' log
    shift
    # The build of a checkout that was copied or moved still names the old sources.
    if [[ ! $(cached "$folder" CMAKE_HOME_DIRECTORY) -ef $root ]] ||
        [[ ! -e $folder/build.ninja && ! -e $folder/Makefile ]]; then
        rm -rf -- "$folder/CMakeCache.txt" "$folder/CMakeFiles"
        stale=yes first='; a first build takes a few minutes'
        if command -v ninja >/dev/null; then flags+=(-G Ninja); fi
    fi
    for setting in CMAKE_BUILD_TYPE=Release "$@"; do
        flags+=("-D$setting")
        [[ $(cached "$folder" "${setting%%=*}") == "${setting#*=}" ]] || stale=yes
    done
    [[ $stale ]] || return 0
    [[ -z ${unchecked:-} ]] || say "$unchecked"
    say "setting up $folder$first"
    log=$(cmake -S "$root" -B "$folder" "${flags[@]}" 2>&1) && return
    printf '%s\n' "$log"
    # Left in the cache, a setting that failed would pass for done on the next try.
    rm -f -- "$folder/CMakeCache.txt"
    die "CMake could not set up $folder"
}

build_quietly() {
    local folder=$1 idle='Re-checking globbed|no work to do|Built target|Consolidate compiler'
    shift
    cmake --build "$folder" --parallel "$jobs" --target "$@" 2>&1 |
        { grep --line-buffered -Ev "$idle" || true; }
    ((PIPESTATUS[0] == 0)) || die "the build failed${unchecked:+; $unchecked}"
}

# configure FOLDER [NAME=VALUE…]: makes it an optimised build with these settings. A build that is
# already there keeps its other settings.
configure() { alone "$1" configure_if_needed "$@"; }

# build FOLDER TARGET…: says nothing when they are up to date.
build() { alone "$1" build_quietly "$@"; }

# configure_sanitized [NAME=VALUE…]: sets up build-sanitize/, for the tests and the fuzzer alike.
# shellcheck disable=SC2120 # the settings are optional
configure_sanitized() {
    CXX=clang++ configure "$root/build-sanitize" TREEWEIGH_SANITIZE=ON "$@"
}

# python_tests FOLDER NAME: runs tests/NAME against the program of that build.
python_tests() {
    # Debian's modules belong to Debian's Python, which need not be the first on the path.
    local python=python3
    if has_apt && [[ -x /usr/bin/python3 ]]; then python=/usr/bin/python3; fi
    ls -- "$root/tests/$2"/test*.py >/dev/null || die "there are no tests in tests/$2"
    # The files run side by side, and each one's report is printed whole.
    # shellcheck disable=SC2016 # the inner shell expands these
    (cd -- "$root" && printf '%s\0' "tests/$2"/test*.py |
        TREEWEIGH=$1/treeweigh xargs -0 -n 1 -P "$jobs" bash -c '
            report=$("$0" -m unittest discover -s "${1%/*}" -p "${1##*/}" 2>&1)
            status=$?
            printf "%s\n%s\n" "$1" "$report"
            exit $((status != 0))' "$python")
}

# from_conda NAME PACKAGE…: puts these programs of conda-forge on the path. They are installed once,
# in the user's cache.
from_conda() {
    local home=${XDG_CACHE_HOME:-$HOME/.cache}/treeweigh/$1
    shift
    if [[ ! -e $home/installed ]]; then
        command -v micromamba >/dev/null || die "this needs micromamba, to install $*"
        say "installing $* in $home"
        rm -rf -- "$home"
        micromamba create --yes --quiet --prefix "$home" --override-channels --channel conda-forge \
            "$@" >&2 || die "micromamba could not install $*"
        touch -- "$home/installed"
    fi
    PATH=$home/bin:$PATH
}
