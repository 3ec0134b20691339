;;; org-export.el --- Print what Org would export, as JSON  -*- lexical-binding: t -*-

;; Prints a line for each file on the command line.  The tree is the one that
;; a back end gets, with includes and macros expanded and links resolved.

(require 'ox)
(require 'json)

(defvar sweep-warnings nil)

;; Nothing in a document may run code or reach another machine.
(setq org-export-use-babel nil
      org-export-allow-bind-keywords nil
      enable-local-variables nil
      file-name-handler-alist nil
      org-modules nil
      org-inhibit-startup t)
(advice-add 'org-link-expand-abbrev :override #'identity)
(advice-add 'org-macro--collect-macros :filter-return
            (lambda (macros)
              (mapcar (lambda (macro)
                        (if (string-match-p "\\`\\s-*(eval" (or (cdr macro) ""))
                            (cons (car macro) "$1")
                          macro))
                      macros)))
(advice-add 'org-file-contents :override
            (lambda (file &rest _)
              (with-temp-buffer
                (if (file-readable-p file)
                    (insert-file-contents file)
                  (push (concat "no setup file " (file-name-nondirectory file)) sweep-warnings))
                (buffer-string))))

;; A macro that is undefined or computed stands for its arguments.
(advice-add 'org-macro-expand :around
            (lambda (expand macro templates)
              (let* ((name (org-element-property :key macro))
                     (template (cdr (assoc-string name templates t))))
                (unless template (push (concat "undefined macro " name) sweep-warnings))
                (if (stringp template)
                    (funcall expand macro templates)
                  (format "(%s)" (mapconcat #'identity (org-element-property :args macro) ","))))))

(org-link-set-parameters "info")
(org-link-set-parameters "id")

(defun sweep-target (link info)
  "The position that LINK leads to, if Org can find it in this document."
  (ignore-errors
    (org-element-property :begin (org-export-resolve-fuzzy-link link info))))

(defun sweep-nodes (nodes info)
  (vconcat (mapcar (lambda (node) (sweep-node node info)) nodes)))

(defun sweep-node (node info)
  (if (stringp node)
      (if (plist-get info :with-special-strings) (replace-regexp-in-string "--" "–" node) node)
    (let* ((type (org-element-type node))
           (get (lambda (key) (org-element-property key node)))
           (label (pcase type ('headline (funcall get :title)) ('item (funcall get :tag))))
           (contents (if (eq type 'footnote-reference)
                         (org-export-get-footnote-definition node info)
                       (org-element-contents node))))
      `((element . ,type)
        (block . ,(and (memq type org-element-all-elements) t))
        (label . ,(and label (sweep-nodes label info)))
        (contents . ,(sweep-nodes contents info))
        (target . ,(and (eq type 'link) (equal (funcall get :type) "fuzzy") (sweep-target node info)))
        (attributes . ,(car (funcall get :attr_texinfo)))
        ,@(mapcan (lambda (key)
                    (let ((value (funcall get key)))
                      (and value (atom value) (list (cons key value)))))
                  '(:begin :type :key :value :name :level :language :parameters :path :raw-link
                    :search-option :raw-value :post-blank :CUSTOM_ID :ID))))))

(defun sweep-export (file)
  (with-temp-buffer
    (insert-file-contents file)
    (setq default-directory (file-name-directory file))
    (let ((buffer-file-name file)
          (sweep-warnings nil)
          (finish (lambda (tree _backend info)
                    (throw 'tree (sweep-nodes (org-element-contents tree)
                                              (plist-put info :parse-tree tree))))))
      (org-mode)
      ;; GitHub shows the sections that are tagged noexport, so they are kept.
      (let ((tree (catch 'tree
                    (org-export-as (org-export-create-backend :filters `((:filter-parse-tree ,finish)))
                                   nil nil nil '(:exclude-tags nil :with-sub-superscript nil)))))
        `((contents . ,tree) (warnings . ,(vconcat sweep-warnings)))))))

(dolist (file (mapcar #'expand-file-name command-line-args-left))
  (princ (json-encode (condition-case failure
                          (sweep-export file)
                        (error `((failure . ,(error-message-string failure)))))))
  (terpri))
(kill-emacs 0)
