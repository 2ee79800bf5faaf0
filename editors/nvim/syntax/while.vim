if exists('b:current_syntax')
  finish
endif

syntax iskeyword @,48-57,_,39,192-255
syntax keyword whileRepeat while
syntax keyword whileConditional if else
syntax keyword whileStatement skip
syntax keyword whileDefinition function predicate nextgroup=whileFunction skipwhite
syntax keyword whileKeyword forall exists decreases
syntax keyword whileOperator and or not div mod
syntax keyword whileBoolean true false

syntax match whileFunction /\<[^[:space:][:punct:][:digit:]]\k*\ze(\|\<_\k*\ze(/
syntax match whileNumber /\<\d\+/
syntax match whileOperator /:=\|[-+*/%^<>=!~?&|\\−×·∗≠≤≥¬∧∨⇒→⟹⇔↔]/
syntax match whileKeyword /[∀∃]/
syntax match whileBoolean /[⊤⊥]/
syntax match whileAssertion /@/
syntax match whileComment +//.*+ contains=@Spell
syntax region whileComment start=+/\*+ end=+\*/+ contains=@Spell
syntax sync minlines=200

highlight default link whileRepeat Repeat
highlight default link whileConditional Conditional
highlight default link whileStatement Statement
highlight default link whileDefinition Type
highlight default link whileKeyword Keyword
highlight default link whileOperator Operator
highlight default link whileBoolean Boolean
highlight default link whileFunction Function
highlight default link whileNumber Number
highlight default link whileAssertion PreProc
highlight default link whileComment Comment

let b:current_syntax = 'while'
