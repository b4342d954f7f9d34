/** Each script only hands the typed words to `cc-hooks complete`, so the command table stays the one source. */
export const SCRIPTS: Record<string, string> = {
  bash: `_cc_hooks() {
  local line
  COMPREPLY=()
  while IFS= read -r line; do
    case $line in
      :files) compopt -o default 2>/dev/null ;;
      *) COMPREPLY+=("\${line%%$'\\t'*}") ;;
    esac
  done < <("\${COMP_WORDS[0]}" complete -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o filenames -F _cc_hooks cc-hooks`,

  zsh: `#compdef cc-hooks
_cc-hooks() {
  local line
  local -a entries
  for line in \${(f)"$(\${words[1]} complete -- "\${(@Q)words[2,CURRENT]}" 2>/dev/null)"}; do
    [[ $line == :files ]] && { _files; return }
    entries+=("\${\${\${line//\\\\/\\\\\\\\}//:/\\\\:}/$'\\t'/:}")
  done
  _describe cc-hooks entries
}
if [[ $funcstack[1] == _cc-hooks ]]; then
  _cc-hooks "$@"
else
  (( $+functions[compdef] )) || { autoload -Uz compinit && compinit -i }
  compdef _cc-hooks cc-hooks
fi`,

  fish: `function __cc_hooks_complete
    set -l words (commandline -opc)
    set -l current (commandline -ct)
    for line in (command $words[1] complete -- $words[2..] "$current" 2>/dev/null)
        if test "$line" = :files
            __fish_complete_path "$current"
        else
            printf '%s\\n' $line
        end
    end
end
complete -c cc-hooks -f -a '(__cc_hooks_complete)'`,

  powershell: `Register-ArgumentCompleter -Native -CommandName cc-hooks -ScriptBlock {
    param($current, $ast, $cursor)
    $words = @($ast.CommandElements | Select-Object -Skip 1 |
        Where-Object { $_.Extent.EndOffset -lt $cursor } | ForEach-Object { $_.Extent.Text })
    # Older versions drop an empty argument, so a space stands for it.
    $words += if ($current) { $current } else { ' ' }
    cc-hooks complete '--' @words 2>$null | Where-Object { $_ -ne ':files' } | ForEach-Object {
        $value, $help = $_ -split "\`t", 2
        $escaped = [System.Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($value)
        $text = if ($value -match '^[\\w./-]+$') { $value } else { "'$escaped'" }
        [System.Management.Automation.CompletionResult]::new($text, $value, 'ParameterValue', "$help ")
    }
}`,
}
