autocmd BufNewFile,BufRead *.while setfiletype while
