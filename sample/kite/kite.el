;;; kite.el --- Fly a kite  -*- lexical-binding: t -*-

(defcustom kite-line-length 30
  "How many metres of line to let out."
  :type 'integer)

(defun kite-launch ()
  "Let the kite go."
  (interactive))

(defun kite-land ()
  "Bring the kite down."
  (interactive))

(define-obsolete-function-alias 'kite-lift #'kite-launch "2.0")

(provide 'kite)
