# Starts cc-hooks for an installed hook or for the `git cc` alias. Sourced, with $package set to the package's folder.

# GUI clients often lack the PATH of a version manager. The recorded path is second, as it goes stale on upgrade.
use_recorded_node() {
  node=$(cat "$(git rev-parse --git-common-dir)/cc-hooks/node" 2>/dev/null) && [ -x "$node" ] || return 1
  # On Windows the path starts with a drive, whose colon would cut PATH in two.
  case $node in *\\*) folder=${node%\\*} ;; *) folder=${node%/*} ;; esac
  PATH=$(cd "$folder" && pwd):$PATH
}

# Ends the script if this Node did start cc-hooks, which then adds 200 to the code of a failure. Any other failure,
# but for a kill, comes from a Node that is too old or from a version manager that has none to offer.
attempt() {
  status=0
  CC_HOOKS_SHIM=1 "$@" || status=$?
  [ "$status" -lt 200 ] || [ "$status" = 255 ] || exit $((status - 200))
  case $status in 0 | 129 | 13[0-35-9] | 14?) exit "$status" ;; esac
}

run_node() {
  ! command -v node >/dev/null || attempt node "$@"
  ! use_recorded_node || attempt "$node" "$@"
  case $package in */node_modules/cc-hooks) program='npx --no cc-hooks' ;; *) program='git cc-hooks' ;; esac
  echo "cc-hooks: cannot find Node. It needs Node 20.17 or later: put that on PATH, or run \"$program install\" in a terminal to record where it is." >&2
}

# Goes from the top of the worktree to one of its folders. In a linked worktree Git exports GIT_DIR, and with that set
# it would take the new folder for the top, and every file outside it for deleted.
enter() {
  [ "$1" != . ] || return 0
  if [ -n "${GIT_DIR-}" ]; then
    GIT_DIR=$(git rev-parse --absolute-git-dir) || exit
    found=$(unset GIT_DIR; git -C "./$1" rev-parse --absolute-git-dir 2>/dev/null) || :
    if [ "$found" = "$GIT_DIR" ] && [ -z "${GIT_WORK_TREE-}" ]; then unset GIT_DIR; else export GIT_WORK_TREE="$PWD"; fi
  elif [ -n "${GIT_WORK_TREE-}" ]; then
    GIT_WORK_TREE=$PWD
  fi
  cd "./$1" || exit
}

case $1 in
  hook)
    # The prompt of this very commit has checked the message, and no other hook has changed or refused it since.
    if [ "$2" = commit-msg ] && [ "${GIT_EDITOR-}" != : ] && [ -z "${4-}" ] && [ -f "${3-}.cc-checked" ] &&
      { echo "${GIT_AUTHOR_DATE-}"; cat "$3"; } | cmp -s - "$3.cc-checked"; then
      rm -f "$3.cc-checked" "$3.cc-done"
      exit 0
    fi
    # Asking Git here is far cheaper than asking it from Node. With no editor, few messages need the answer at all.
    if [ "${GIT_EDITOR-}" != : ]; then
      CC_HOOKS_GIT_SETTINGS=$(git config --get-regexp '^(core\.comment(char|string)|commit\.(cleanup|verbose)|i18n\.commitencoding)$') || :
      export CC_HOOKS_GIT_SETTINGS
    fi
    # A hook is over before V8's background threads would earn what they cost to start, and needs no real path of its own.
    run_node --v8-pool-size=1 --preserve-symlinks-main "$package/dist/lib/launch.cjs" "$@"
    # --no-verify does not skip prepare-commit-msg, so only commit-msg may stand in the way.
    [ "$2" != prepare-commit-msg ] || exit 0
    echo 'To commit without the check: git commit --no-verify' >&2
    exit 1
    ;;
  lint-staged)
    node --version >/dev/null 2>&1 || use_recorded_node || :
    PATH=$PWD/${CC_HOOKS_PROJECT:-.}/node_modules/.bin:$PWD/node_modules/.bin:$PATH
    enter "${CC_HOOKS_PROJECT:-.}"
    command -v lint-staged >/dev/null && exec lint-staged
    echo 'cc-hooks: lint-staged is configured but not installed here, so it was skipped. Run npm install.' >&2
    exit 0
    ;;
  *)
    # Git runs an alias at the top of the worktree, but paths on the command line are relative to where the user is.
    package=$(CDPATH= cd "$package" && pwd) || exit
    enter "${GIT_PREFIX:-.}"
    ;;
esac

run_node "$package/bin/cc-hooks.cjs" "$@"
exit 1
