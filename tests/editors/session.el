;;; Does what a user would in Emacs, and records what shows.  -*- lexical-binding: t -*-
(require 'json)

(defun await (what condition)
  (let ((deadline (+ (float-time) 30)))
    (while (not (funcall condition))
      (when (> (float-time) deadline) (error "Waited in vain for %s" what))
      ;; Eglot sends an edit when Emacs is idle, which it never is in batch mode.
      (when (eglot-managed-p) (eglot--signal-textDocument/didChange))
      (accept-process-output nil 0.02))))

(defun go-to-line-in (variable)
  (goto-char (point-min))
  (forward-line (1- (string-to-number (getenv variable))))
  (back-to-indentation))

(defun shown-errors ()
  (mapcar (lambda (each)
            (let ((start (flymake-diagnostic-beg each)))
              `((line . ,(line-number-at-pos start))
                (text . ,(buffer-substring-no-properties start (flymake-diagnostic-end each)))
                (message . ,(flymake-diagnostic-text each)))))
          (flymake-diagnostics)))

(let (hover errors saved)
  (run-hooks 'post-command-hook)
  (await "the server" #'eglot-managed-p)
  (flymake-start)
  (go-to-line-in "HOVER_LINE")
  (set-window-buffer nil (current-buffer))
  (eglot-hover-eldoc-function (lambda (text &rest _) (setq hover text)))
  (await "the hover" (lambda () hover))

  (go-to-line-in "SLIP_LINE")
  (delete-region (line-beginning-position) (line-end-position))
  (insert (getenv "SLIP"))
  (await "the error" #'shown-errors)
  (setq errors (shown-errors))

  (advice-add 'completing-read :override
              (lambda (_ actions &rest _) (car (all-completions "Mend" actions))))
  (let ((last-nonmenu-event ?x)) ; by the keyboard, and so with no pop-up menu
    (call-interactively #'eglot-code-actions))
  (await "the mend" (lambda () (not (shown-errors))))
  (setq saved (buffer-modified-p))
  (save-buffer)
  (with-temp-file (getenv "SEEN")
    (insert (json-encode `((hover . ,hover) (errors . ,(vconcat errors)) (saved . ,saved))))))
