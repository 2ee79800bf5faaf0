# shellcheck shell=bash
# Installs what the scripts need on Debian and Ubuntu. Sourced from the top of the tree. All output
# goes to standard error, since the caller's standard output may be a protocol.

# shellcheck disable=SC2034 # the scripts use it
BUILD_PACKAGES=(gcc libc6-dev make cmake pkg-config libz3-dev libjansson-dev libuv1-dev libgmp-dev
  libutf8proc-dev)

# need_packages NAME...
need_packages() {
  if ! command -v apt-get >/dev/null; then
    echo "no apt-get here; these packages, or their equivalents, are needed: $*" >&2
    return
  fi
  local name missing=() as_root=()
  for name in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$name" 2>/dev/null | grep -qx installed ||
      missing+=("$name")
  done
  ((${#missing[@]})) || return 0
  ((EUID == 0)) || as_root=(sudo)
  echo "installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq </dev/null >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" </dev/null >&2
}

# Puts Node.js 20 or later, with its npm, on the PATH. An older one is used to fetch it from npm.
need_node() {
  local kept=$PWD/build-tools/node/node_modules major
  command -v npm >/dev/null || need_packages nodejs npm ca-certificates
  major=$(node -p 'parseInt(process.versions.node)')
  ((major < 20)) || return 0
  local package
  package=node-linux-$(node -p process.arch)
  if [[ ! -x $kept/$package/bin/node ]]; then
    mkdir -p "${kept%/*}"
    npm install --prefix "${kept%/*}" --no-save --ignore-scripts --no-audit --no-fund \
      "$package@20.19.5" npm@10.9.2 >&2
  fi
  export PATH=$kept/$package/bin:$kept/.bin:$PATH
  export npm_config_nodedir=$kept/$package
}

# need_modules FOLDER: installs the folder's locked npm packages, unless they are there.
need_modules() {
  [[ $1/node_modules/.package-lock.json -nt $1/package-lock.json ]] ||
    (cd "$1" && npm ci --ignore-scripts --no-audit --no-fund >&2)
}

# build FOLDER [CMAKE_OPTION...]: quiet unless it fails.
build() {
  local folder=$1
  shift
  mkdir -p "$folder"
  if ! { { [[ $# = 0 && -f $folder/Makefile ]] || cmake -S . -B "$folder" "$@"; } &&
    cmake --build "$folder" -j "$(getconf _NPROCESSORS_ONLN)"; } \
    </dev/null >"$folder/build.log" 2>&1; then
    cat "$folder/build.log" >&2
    return 1
  fi
}
