" The text of `whilst ri` and `whilst lctrs`.
if exists('b:current_syntax')
  finish
endif

syntax match whilstproofSection /^\%(Definitions\|Tableau\|Rewrite system\|Goal\|Steps\|Termination\|Conclusion\)$/
syntax match whilstproofArrow /[→≈]/
syntax match whilstproofLabel /\<[AB]\d\+\>/
syntax match whilstproofSets /^\s*E = {.*/
syntax match whilstproofStep /^\s*\d\+\. .*, line \d\+/ contains=whilstproofLine
syntax match whilstproofLine /, line \d\+/ contained
syntax match whilstproofUnproved /(UNPROVED)\|^\s*Unproved:.*/

highlight default link whilstproofSection Title
highlight default link whilstproofArrow Operator
highlight default link whilstproofLabel Identifier
highlight default link whilstproofSets Comment
highlight default link whilstproofStep Statement
highlight default link whilstproofLine Comment
highlight default link whilstproofUnproved DiagnosticError

let b:current_syntax = 'whilstproof'
