name: eieio
description: Everything that changed in EIEIO since Emacs 24.
steps:
  - use: eieio/obsolete-constructs
  - use: eieio/cl-generic
  - use: eieio/name-conflicts
