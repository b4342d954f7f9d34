#!/bin/sh
# cc-hooks editor wrapper, format 1. Git picks its editor before any hook runs, so this stands in as core.editor.
# It skips the editor for a message that the prompt has just confirmed, and otherwise runs the user's own.

if [ -f "$1.cc-done" ]; then
  cmp -s "$1" "$1.cc-done"
  differs=$?
  rm -f "$1.cc-done"
  [ "$differs" = 0 ] && exit 0
fi

editor=$(git config --get-all core.editor | grep -v 'cc-hooks/editor' | tail -n 1)
if [ -z "$editor" ]; then
  # Away from the repository's config, Git falls back to VISUAL, EDITOR and its own default.
  editor=$(GIT_DIR=/dev/null git var GIT_EDITOR) || {
    echo 'cc-hooks: no editor is set. Set EDITOR, or run: git config --global core.editor nano' >&2
    exit 1
  }
fi

[ -f "$1.cc-prefill" ] || exec sh -c "$editor \"\$@\"" "$editor" "$@"

# A prefill that nobody wrote in must abort the commit, even where commit-msg is skipped.
trap : INT QUIT
sh -c "$editor \"\$@\"" "$editor" "$@" || exit
if cmp -s "$1" "$1.cc-prefill"; then : >"$1"; fi
