# Settings for texishift. `texishift check` reads them from any folder of the project.
version: 1

# eieio migrates old uses of EIEIO, and drift/all compares the manuals with the code.
recipes:
  - eieio
  - drift/all

# Where the manuals are: files, folders or globs.
paths:
  - "."

# Tests, and the code of others.
exclude:
  - test/**

# The code that the manuals describe.
sources:
  - lisp

# Also know the installed Emacs's own names. Its Lisp sources must be installed (Debian: emacs-el).
emacs: false

# Each rule can be off, a note or an error.
# rules: { unknown-symbol: note }

# Findings that check does not report again. With this key set, `texishift check --update-baseline` records them.
baseline: texishift-baseline.json
