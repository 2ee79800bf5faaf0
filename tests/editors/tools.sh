# shellcheck shell=bash
# Installs the editors that the tests and the screenshot drive. Sourced from the top of the tree.
source scripts/lib/packages.sh

# VS Code 1.100 as a local web application. The package locks its own dependencies.
CODE_SERVER_VERSION=4.100.3
PACKAGED_CHROMIUM_VERSION=138.0.2

npm_add() {
  npm install --ignore-scripts --no-audit --no-fund --loglevel=error "$@" >&2
}

# The package's own install script downloads binaries, so this builds what is needed instead.
install_code_server() (
  cd "$1" || exit
  local prefix
  prefix=$(node -p 'path.resolve(process.execPath, "../..")')
  [[ ! -d $prefix/include/node ]] || export npm_config_nodedir=${npm_config_nodedir:-$prefix}
  export JOBS=max
  echo '{"private": true}' >package.json
  npm_add --save-exact "code-server@$CODE_SERVER_VERSION"
  npm_config_build_from_source=true npm rebuild --loglevel=error argon2 >&2
  cd node_modules/code-server/lib/vscode || exit
  npm_add --omit=dev
  npm rebuild --loglevel=error @vscode/spdlog native-watchdog >&2
  ln -s node_modules node_modules.asar
  mkdir -p node_modules/@vscode/ripgrep/bin
  ln -s "$(command -v rg)" node_modules/@vscode/ripgrep/bin/rg
)

install_packaged_chromium() (
  cd "$1" || exit
  echo '{"private": true}' >package.json
  npm_add --save-exact "@sparticuz/chromium@$PACKAGED_CHROMIUM_VERSION"
  TMPDIR=$PWD node -e 'import("@sparticuz/chromium").then((c) => c.default.executablePath())'
)

# keep FOLDER INSTALLER: fills the folder once. An interrupted installation starts afresh.
keep() {
  [[ ! -e $1/installed ]] || return 0
  echo "installing ${1##*/}" >&2
  rm -rf "$1"
  mkdir -p "$1"
  "$2" "$1"
  touch "$1/installed"
}

# Exports WHILST_CODE_SERVER, the script that starts VS Code.
need_code_server() {
  local folder
  folder=$PWD/build-tools/code-server-$CODE_SERVER_VERSION-node$(node -p 'parseInt(process.versions.node)')
  need_packages g++ make python3 ripgrep
  keep "$folder" install_code_server
  export WHILST_CODE_SERVER=$folder/node_modules/code-server/out/node/entry.js
}

# Exports WHILST_BROWSER, unless it is set. Ubuntu has Chromium only as a snap, which runs in no
# container, so off Debian it is an installed Chrome or else the build that npm carries.
need_browser() {
  need_packages fonts-dejavu-core
  [[ -z ${WHILST_BROWSER:-} ]] || return 0
  if grep -qsx ID=debian /etc/os-release; then
    need_packages chromium
    WHILST_BROWSER=$(command -v chromium)
  elif ! WHILST_BROWSER=$(command -v google-chrome); then
    local folder=$PWD/build-tools/chromium-$PACKAGED_CHROMIUM_VERSION
    need_packages libnss3 libexpat1 fontconfig-config
    keep "$folder" install_packaged_chromium
    WHILST_BROWSER=$folder/chromium
  fi
  export WHILST_BROWSER
}

# Eglot is part of Emacs from version 29 on.
need_emacs() {
  command -v emacs >/dev/null || need_packages emacs-nox
  emacs --batch -f package-initialize --eval "(require 'eglot)" 2>/dev/null </dev/null ||
    need_packages elpa-eglot
}

# Leaves the extension at editors/vscode/whilst.vsix, and everything that drives it installed.
need_vscode() {
  need_node
  need_browser
  # The longest two installations go side by side.
  { need_modules tests/editors && need_modules editors/vscode; } &
  local modules=$!
  need_code_server
  wait "$modules"
  npm --prefix editors/vscode run --silent package >/dev/null
}
