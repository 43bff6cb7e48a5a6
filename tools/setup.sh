# shellcheck shell=bash
# Functions that install what is missing. They keep standard output for the tool that calls them.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

has() {
    command -v "$1" >/dev/null
}

fail() {
    echo "error: $*" >&2
    exit 1
}

as_root() {
    if [[ $EUID -eq 0 ]]; then "$@"; else sudo "$@"; fi
}

# Takes the names of Debian's packages.
install_packages() {
    has apt-get || fail "install your system's equivalent of these Debian packages: $*"
    echo "Installing $*" >&2
    as_root apt-get update -qq >&2 </dev/null
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends "$@" >&2 </dev/null
}

has_libclang() {
    if [[ -n ${LIBCLANG_PATH:-} ]]; then
        true
    elif has apt-get; then
        # The library alone is not enough: bindgen also needs clang's own headers.
        compgen -G '/usr/lib/llvm-*/lib/libclang.so' >/dev/null
    else
        has clang
    fi
}

# Whether the user has named clingo's source or library, or pip can fetch the source.
has_clingo_source() {
    [[ -n ${MAXASP_CLINGO_ARCHIVE:-}${MAXASP_CLINGO_PREFIX:-} ]] ||
        python3 -m pip --version &>/dev/null || has pip3 || has pip
}

# What the build of gringo, CaDiCaL and HiGHS needs.
need_build_tools() {
    has cargo || fail "install Rust first: https://rustup.rs"
    local missing=()
    has c++ || missing+=(g++)
    has make || missing+=(make)
    has cmake || missing+=(cmake)
    has_libclang || missing+=(libclang-dev)
    has_clingo_source || missing+=(python3-pip)
    [[ ${#missing[@]} -eq 0 ]] || install_packages "${missing[@]}"
}

# Where cargo puts what it builds.
target_directory() {
    cargo metadata --format-version 1 --no-deps | sed 's/.*"target_directory":"\([^"]*\)".*/\1/'
}

need_rust_linters() {
    cargo fmt --version &>/dev/null || rustup component add rustfmt >&2
    cargo clippy --version &>/dev/null || rustup component add clippy >&2
}

# Puts a virtual environment with the packages of requirements.txt on the path.
need_python() {
    local venv=$root/.venv requirements=$root/tools/requirements.txt
    if ! cmp -s "$requirements" "$venv/requirements.txt"; then
        python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
        echo "Installing Python packages into $venv" >&2
        python3 -m venv --clear "$venv" >&2
        "$venv/bin/pip" install --quiet --disable-pip-version-check -r "$requirements" >&2
        cp "$requirements" "$venv/requirements.txt"
    fi
    export PATH=$venv/bin:$PATH
}

# Puts the checker of proofs on the path. The tests' proofs are tiny, so it is built unoptimized.
need_veripb() {
    has veripb && return
    local folder
    folder=$(target_directory)/veripb
    [[ -x $folder/bin/veripb ]] ||
        cargo install --quiet --debug --locked --root "$folder" veripb@3.0.2 >&2
    export PATH=$folder/bin:$PATH
}
