runtime! ftplugin/deriv.vim
