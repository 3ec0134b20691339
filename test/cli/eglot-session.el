;;; eglot-session.el --- Drive the server as a user of Eglot would  -*- lexical-binding: t -*-
;; Run in the project's folder, with the server's command in TEXISHIFT_COMMAND as a Lisp list.
;; Each `report' prints one line of JSON.

(require 'eglot)
(require 'texinfo)

(add-to-list 'eglot-server-programs (cons '(texinfo-mode org-mode) (read (getenv "TEXISHIFT_COMMAND"))))
(setq eglot-confirm-server-initiated-edits nil
      eglot-sync-connect 30
      last-nonmenu-event t
      jsonrpc-default-request-timeout 30
      make-backup-files nil)

(defun report (key value)
  (princ (concat (json-encode (list (cons key value))) "\n")))

(defun underlined ()
  "The text under each diagnostic of this buffer, with its message."
  (mapcar (lambda (diagnostic)
            (format "%s | %s"
                    (buffer-substring-no-properties (flymake-diagnostic-beg diagnostic)
                                                    (flymake-diagnostic-end diagnostic))
                    (flymake-diagnostic-text diagnostic)))
          (sort (flymake-diagnostics)
                (lambda (a b) (< (flymake-diagnostic-beg a) (flymake-diagnostic-beg b))))))

(defun await-diagnostics (count)
  "Wait until this buffer has COUNT diagnostics."
  ;; A batch Emacs is never idle, so its idle timers are run by hand.
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (let ((deadline (+ (float-time) 30)))
    (while (and (/= (length (flymake-diagnostics)) count) (< (float-time) deadline))
      (accept-process-output nil 0.05)))
  (vconcat (underlined)))

(defun go-to (text)
  (goto-char (point-min))
  (search-forward text)
  (backward-char 2))

(defun choose-action (title)
  (cl-letf (((symbol-function 'completing-read)
             (lambda (_ choices &rest _)
               (cl-find-if (lambda (each) (string-prefix-p title each)) (all-completions "" choices)))))
    (eglot-code-actions (point) (point) nil t)))

(find-file (getenv "TEXISHIFT_MANUAL"))
(apply #'eglot (eglot--guess-contact))
(report 'opened (await-diagnostics 2))

(go-to "kite-lift")
(choose-action "Fix")
(report 'fixed (await-diagnostics 1))

(go-to "kite-lnad")
(choose-action "Suggestion")
(report 'suggested (await-diagnostics 0))
(go-to "kite-land")
(delete-char -1)
(forward-char 1)
(insert "a")
(await-diagnostics 1)

(go-to "kite-lnad")
(choose-action "Suppress")
(report 'suppressed (await-diagnostics 0))

(go-to "kite-launch")
(let ((place (xref-item-location (car (xref-backend-definitions 'eglot "kite-launch")))))
  (report 'definition (vector (file-relative-name (xref-location-group place)) (xref-location-line place))))

(go-to "kite-spool")
(insert "o")
(report 'typed (await-diagnostics 1))

(with-current-buffer (find-file-noselect "kite.el")
  (goto-char (point-max))
  (insert "(defun kite-spoool ())\n")
  (save-buffer))
(report 'saved (await-diagnostics 0))

(go-to "kite-launch")
(cl-letf (((symbol-function 'y-or-n-p) (lambda (_) t)))
  (eglot-rename "kite-soar"))
(save-some-buffers t)
(eglot-shutdown (eglot-current-server))
