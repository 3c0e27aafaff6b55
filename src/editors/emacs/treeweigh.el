;;; treeweigh.el --- Tree-type derivations, checked as you type  -*- lexical-binding: t -*-

;;; Commentary:

;; Modes for .deriv and .lam files, which start `treeweigh lsp' through eglot.

;;; Code:

(require 'eglot)

(defcustom treeweigh-path "treeweigh"
  "The program: a name on `exec-path', or a full path."
  :type 'string
  :group 'languages)

(define-derived-mode deriv-mode prog-mode "Deriv"
  "Major mode for tree-type derivations."
  (modify-syntax-entry ?# "<")
  (modify-syntax-entry ?- ". 12")
  (modify-syntax-entry ?\n ">")
  (modify-syntax-entry ?' "_")
  (dolist (character '(?\\ ?λ ?* ?< ?> ?+ ?= ?|))
    (modify-syntax-entry character "."))
  (setq-local comment-start "# ")
  (setq-local font-lock-defaults
              `(((,(regexp-opt '("derivation" "term" "type" "atom" "import" "check" "by" "let" "in")
                               'symbols)
                  . font-lock-keyword-face)
                 ("^system +\\(?:tree\\|sequence\\|multi\\)\\_>" . font-lock-keyword-face)
                 ("\\_<[Tt]-[[:alpha:]@]+[*⋆★]?" . font-lock-builtin-face)
                 ("[*⋆★]" . font-lock-constant-face)))))

(define-derived-mode lam-mode deriv-mode "Lam"
  "Major mode for a λ-term."
  (modify-syntax-entry ?/ ". 124")
  (modify-syntax-entry ?* ". 23b")
  (setq-local font-lock-defaults '(("\\_<\\(?:let\\|in\\)\\_>"))))

(defun treeweigh-server (&rest _)
  "The command that starts the server."
  (list (or (executable-find treeweigh-path) treeweigh-path) "lsp"))

(add-to-list 'auto-mode-alist '("\\.deriv\\'" . deriv-mode))
(add-to-list 'auto-mode-alist '("\\.lam\\'" . lam-mode))
(add-to-list 'eglot-server-programs '((deriv-mode lam-mode) . treeweigh-server))
(add-hook 'deriv-mode-hook #'eglot-ensure)

(provide 'treeweigh)
;;; treeweigh.el ends here
