if exists('b:current_syntax') | finish | endif

runtime! syntax/lam.vim
syntax clear lamSlashComment

syntax keyword derivKeyword derivation term type atom nextgroup=derivName skipwhite
syntax keyword derivKeyword import check
syntax keyword derivKeyword by nextgroup=derivHole,derivAuto skipwhite
syntax match derivKeyword /^\s*system\s\+\%(tree\|sequence\|multi\)\>\%(\s\+\%(space\|transitions\|krivine\|beta\|none\)\>\)\=/
syntax match derivName /\%(\k\|[₀-₉]\)\+/ contained
syntax match derivHole /?/ contained
syntax keyword derivAuto auto contained
syntax match derivPath /"[^"]*"\=/
syntax match derivStar /[*⋆★]\|\\star\>/
syntax match derivOperator /\.\.\.\=\|…\|[+^/]\|-[->]\@!/
" After a number or a name, a star is a product.
syntax match derivOperator /\%(\k\|)\)\@4<=\%(\\to\|\\rightarrow\)\@11<!\s*[*·]/
syntax match lamNumber /\<\d\+\ze\l\s*[-+,>]/
syntax match lamArrow /\\\%(to\|rightarrow\)\>/
syntax match derivTurnstile /|-\|⊢\|\\vdash\>/ nextgroup=derivClaim skipwhite
syntax match derivClaim /\^\={\%([^{}]\|{[^{}]*}\)*}\=/ contained
syntax match derivRule /\c\<T-\%(@\|\%(Var\|Lam\|λ\|\\lambda\|App\|Many\|m\|None\)\>\)/
syntax match derivRule /\c\<\%(T-\%(λ\|\\lambda\)\|\%(T-\)\=Lam\)[ _]*\%([*⋆★]\|\\star\|{\%([*⋆]\|\\star\)}\)/

highlight default link derivKeyword Keyword
highlight default link derivName Identifier
highlight default link derivHole Todo
highlight default link derivAuto Function
highlight default link derivPath String
highlight default link derivStar Constant
highlight default link derivTurnstile Operator
highlight default link derivOperator Operator
highlight default link derivClaim Number
highlight default link derivRule Function

let b:current_syntax = 'deriv'
