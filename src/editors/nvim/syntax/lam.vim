if exists('b:current_syntax') | finish | endif

syntax iskeyword @,48-57,_,',192-255
syntax keyword lamKeyword let in
syntax match lamLambda /[\\λ]\|\\\=\<lambda\ze\s\+\k/
syntax match lamArrow /->\|→/
syntax match lamNumber /\<\d\+\>/
syntax match lamComment /\%(#\|--\).*/ contains=@Spell
syntax match lamSlashComment +//.*+ contains=@Spell
syntax region lamSlashComment start=+/\*+ end=+\*/+ contains=@Spell

highlight default link lamKeyword Keyword
highlight default link lamLambda Special
highlight default link lamArrow Operator
highlight default link lamNumber Number
highlight default link lamComment Comment
highlight default link lamSlashComment Comment

let b:current_syntax = 'lam'
