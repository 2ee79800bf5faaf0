;;; eglot.el --- Mend forgetful.while through Eglot, and ask for its proof  -*- lexical-binding: t -*-

(require 'eglot)
(require 'seq)
(setq create-lockfiles nil)

(defun await (what condition)
  "Serve the connection until CONDITION gives a value, or fail naming WHAT."
  (with-timeout (60 (error "Gave up waiting for %s" what))
    (let (value)
      (while (not (setq value (funcall condition)))
        (accept-process-output nil 0.02))
      value)))

(defun diagnostics ()
  "The messages in the buffer.  A batch Emacs is never idle, so this does what idling would."
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (mapcar #'flymake-diagnostic-text (flymake-diagnostics)))

(defun code-action (title)
  "Run the code action at point whose title holds TITLE."
  (let ((last-nonmenu-event ?\r)        ; or else Eglot opens a menu for the mouse
        (completing-read-function
         (lambda (_prompt choices &rest _)
           (seq-find (lambda (choice) (string-match-p title choice)) (all-completions "" choices)))))
    (call-interactively #'eglot-code-actions)))

(find-file "forgetful.while")
(run-hooks 'post-command-hook)
(await "the server" #'eglot-current-server)
(princ (format "%s\n" (await "the error" #'diagnostics)))

(goto-char (point-max))
(search-backward "step")
(code-action "step = 3")
(await "the fix" (lambda () (not (diagnostics))))
(princ (buffer-string))

(code-action "Show RI proof")
(princ (await "the proof"
              (lambda ()
                (let ((log (with-current-buffer "*Messages*" (buffer-string)))
                      (shown (seq-find (lambda (buffer) (string-suffix-p ".ri.txt" (buffer-name buffer)))
                                       (buffer-list))))
                  (cond (shown (with-current-buffer shown (buffer-string)))
                        ((string-match "/[^ ]*\\.ri\\.txt" log)
                         (with-temp-buffer
                           (insert-file-contents (match-string 0 log))
                           (buffer-string))))))))
